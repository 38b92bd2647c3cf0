import {
  type AnimationClip,
  Box3,
  LoadingManager,
  type Mesh,
  type Object3D,
  type Texture,
  Vector3,
} from 'three'

export interface Character {
  readonly name: string
  readonly scene: Object3D
  readonly animations: AnimationClip[]
  /** These bring it to a person's size, and stand it on the floor. */
  readonly scale: number
  readonly lift: number
}

const HEIGHT = 1.75
const BREADTH = 1.7

/** Reads a .glb. The loaders are fetched on first use, and nothing that the file names is. */
export async function readCharacter(bytes: Uint8Array, name: string): Promise<Character> {
  if (new TextDecoder().decode(bytes.subarray(0, 4)) !== 'glTF') throw new Error('It is no .glb file.')
  const [{ GLTFLoader }, { DRACOLoader }, { MeshoptDecoder }] = await Promise.all([
    import('three/addons/loaders/GLTFLoader.js'),
    import('three/addons/loaders/DRACOLoader.js'),
    import('meshoptimizer/decoder'),
  ])
  const manager = new LoadingManager().setURLModifier((url) => {
    if (/^(blob|data):/.test(url)) return url
    throw new Error(`It needs another file, ${url}. Pack everything into the .glb.`)
  })
  const draco = new DRACOLoader()
  const { scene, animations } = await new GLTFLoader(manager)
    .setDRACOLoader(draco)
    .setMeshoptDecoder(MeshoptDecoder)
    .parseAsync(bytes.slice().buffer, '')
    .finally(() => draco.dispose())
  if (!scene) throw new Error('It has no scene.')
  scene.updateMatrixWorld()
  const bounds = new Box3().setFromObject(scene, true)
  const { x, y, z } = bounds.getSize(new Vector3())
  const scale = 1 / (Math.max(y / HEIGHT, x / BREADTH, z / BREADTH) || 1)
  return { name, scene, animations, scale, lift: -scale * bounds.min.y }
}

/** The names of a slow clip and a fast one, or of as many as there are. */
export function chooseGaits(names: readonly string[]): string[] {
  const gaits = [/walk/i, /run/i].flatMap((gait) => names.find((name) => gait.test(name)) ?? [])
  return gaits.length > 0 ? gaits : names.slice(0, 2)
}

/** Frees what the GPU holds of a character. */
export function disposeCharacter({ scene }: Character): void {
  scene.traverse((object) => {
    const { geometry, material = [] } = object as Partial<Mesh>
    geometry?.dispose()
    for (const value of [material].flat().flatMap(Object.values))
      if ((value as Texture | null)?.isTexture) value.dispose()
  })
}
