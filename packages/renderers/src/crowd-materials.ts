import { type IUniform, Material } from 'three'
import { addCrowdToShader } from './crowd-shader.js'

/** What the shaders of one mesh need to know. */
export interface ShaderInputs {
  readonly flags: readonly string[]
  readonly uniforms: Record<string, IUniform>
}

/** @throws Error unless three.js builds the material's shaders from its own chunks. */
export function checkMaterial(material: Material, meshName: string): void {
  if (!('isShaderMaterial' in material || 'isNodeMaterial' in material)) return
  throw new Error(
    `A crowd cannot draw the ${material.type} of the mesh '${meshName}'. Use a built-in material, and onBeforeCompile for your own shader code.`,
  )
}

/**
 * A material that skins from the crowd's texture, and inherits all else from `source`. Unlike a clone, it
 * follows later changes to that, and keeps what subclasses and users have added.
 */
export function deriveMaterial(source: Material, { flags, uniforms }: ShaderInputs): Material {
  const { id, uuid } = new Material()
  let ownVersions = 0
  let ownSide: Material['side'] | undefined
  const derived: Material = Object.create(source, {
    id: { value: id },
    uuid: { value: uuid },
    // Otherwise the renderer's listeners would be added to those of the source.
    _listeners: { value: undefined, writable: true },
    // The renderer sets these two, and sets the side back, to draw a transparent mesh's faces in turn.
    side: {
      get: () => ownSide ?? source.side,
      set(side: Material['side']) {
        ownSide = side === source.side ? undefined : side
      },
    },
    version: {
      get: () => source.version + ownVersions,
      set(version: number) {
        ownVersions = version - source.version
      },
    },
  })
  derived.onBeforeCompile = (shader, renderer) => {
    source.onBeforeCompile(shader, renderer)
    shader.vertexShader = addCrowdToShader(shader.vertexShader, flags, source.name || source.type)
    Object.assign(shader.uniforms, uniforms)
  }
  derived.customProgramCacheKey = () => `${source.customProgramCacheKey()} crowd ${flags}`
  return derived
}
