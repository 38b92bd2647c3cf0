/** Skinned characters that blend two clips, up to palettes that are ready for upload. Both sides get one model. */
import { createWorld, type World } from 'bitecs'
import { installTransforms, playBlend, updateTransforms } from 'bitecs-transform'
import { createCrowd } from 'bitecs-transform/three'
import {
  AnimationMixer,
  BufferGeometry,
  Group,
  Matrix4,
  Skeleton,
  SkinnedMesh,
  Uint16BufferAttribute,
} from 'three'
import { BONE_COUNT, BONES, pickBones } from '../crowd/rig'
import { addBones, buildClip } from '../crowd/three'
import type { Entrant, FeatureScenes } from '../scene'

const COUNT = 5000
const INDICES = Array.from({ length: COUNT }, (_, i) => i)
const INVERSE_BINDS = BONES.map((bone) => new Matrix4().fromArray(bone.inverseBind))

/** Each character has a time, a blend and a place of its own. */
const timeOf = (i: number): number => i / COUNT
const weightsOf = (i: number): number[] => [0.1 + 0.1 * (i % 9), 0.9 - 0.1 * (i % 9)]
const placeOf = (i: number): number[] => [(i % 71) / 7, 0, (i % 73) / 7]

function buildRig(): { root: Group; skeleton: Skeleton } {
  const root = new Group()
  return { root, skeleton: new Skeleton(addBones(root), INVERSE_BINDS) }
}

function pickFromPalettes(paletteOf: (i: number) => ArrayLike<number>): number[] {
  return pickBones((i, bone) => Array.from(paletteOf(i)).slice(16 * bone, 16 * bone + 16), COUNT)
}

export function buildCharacters(shared: boolean): Entrant & { world: World } {
  const { root: scene, skeleton } = buildRig()
  const mesh = new SkinnedMesh(
    new BufferGeometry().setAttribute('skinIndex', new Uint16BufferAttribute([], 4)),
  )
  mesh.bind(skeleton, new Matrix4())
  scene.add(mesh)
  const world = createWorld()
  installTransforms(world, { capacity: COUNT * (BONE_COUNT + 2), backend: 'simd', shared })
  const crowd = createCrowd(
    world,
    { scene, animations: [buildClip(11, {}), buildClip(12, {})] },
    { capacity: COUNT },
  )
  for (const i of INDICES) {
    const { root, clips } = crowd.add({ position: placeOf(i) })
    playBlend(world, root, [...clips.values()], { weights: weightsOf(i), time: timeOf(i) })
  }
  // A character's row holds its bones, and then its mesh's matrix.
  const row = 16 * (BONE_COUNT + 1)
  return {
    world,
    frame(dt) {
      updateTransforms(world, dt)
      crowd.update()
    },
    results: () => pickFromPalettes((i) => crowd.texture.image.data?.subarray(row * i, row * (i + 1)) ?? []),
  }
}

function theirs(): Entrant {
  const clips = [buildClip(11, {}), buildClip(12, {})]
  const scene = Object.assign(new Group(), { matrixAutoUpdate: false })
  const characters = INDICES.map((i) => {
    const { root, skeleton } = buildRig()
    root.position.fromArray(placeOf(i))
    scene.add(root)
    const mixer = new AnimationMixer(root)
    for (const [n, clip] of clips.entries())
      Object.assign(mixer.clipAction(clip).play(), { time: timeOf(i), weight: weightsOf(i)[n] })
    return { mixer, skeleton }
  })
  return {
    frame(dt) {
      for (const { mixer } of characters) mixer.update(dt)
      scene.updateMatrixWorld()
      for (const { skeleton } of characters) skeleton.update()
    },
    results: () => pickFromPalettes((i) => characters[i].skeleton.boneMatrices ?? []),
  }
}

export const CHARACTERS: FeatureScenes = {
  crowd: {
    title: 'A crowd of 5,000 characters of 25 bones that blend two clips, with palettes',
    ours: () => buildCharacters(false),
    rival: 'three.js',
    theirs,
    minSpeedUp: 30,
  },
}
