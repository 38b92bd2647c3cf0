/** The instanced draws of one mesh of a crowd's model. */
import {
  Box3,
  type DataTexture,
  DetachedBindMode,
  InstancedBufferAttribute,
  InstancedMesh,
  type Material,
  Matrix4,
  MeshDepthMaterial,
  MeshDistanceMaterial,
  RGBADepthPacking,
  type SkinnedMesh,
  Sphere,
  type WebGLRenderer,
} from 'three'
import type { Part } from './crowd-layout.js'
import { deriveMaterial, type ShaderInputs } from './crowd-materials.js'

/** A mirror turns triangles over, and WebGL takes one winding for a whole draw. So a mesh has two. */
export interface Draws {
  readonly part: Part
  readonly upright: InstancedMesh
  readonly mirrored: InstancedMesh
  dispose(): void
}

function describeInputs(
  { mesh, frame, bones, morphs, weights }: Part,
  texture: DataTexture,
  stride: number,
): ShaderInputs {
  const { bindMode, bindMatrix = new Matrix4() } = mesh as SkinnedMesh
  const flags = {
    CROWD_SKIN: bones >= 0,
    CROWD_DETACHED: bindMode === DetachedBindMode,
    CROWD_MORPHS: morphs > 0,
    CROWD_RELATIVE_MORPHS: mesh.geometry.morphTargetsRelative,
  }
  return {
    flags: Object.entries(flags).flatMap(([flag, on]) => (on ? [flag] : [])),
    uniforms: {
      crowdTexture: { value: texture },
      crowdLayout: { value: Int32Array.of(stride, frame, bones, weights) },
      crowdBindMatrix: { value: bindMatrix.clone() },
    },
  }
}

function checkRenderer(renderer: WebGLRenderer, { image }: DataTexture): void {
  if ('isWebGPURenderer' in renderer)
    throw new Error('A crowd needs WebGLRenderer. Under WebGPURenderer, use spawnThree() for each character.')
  const { maxTextureSize } = renderer.capabilities
  if (image.width <= maxTextureSize) return
  throw new RangeError(
    `The crowd's texture is ${image.width} texels wide, and this GPU allows ${maxTextureSize}. Lower \`capacity\`, and make several crowds.`,
  )
}

function createDraw({ mesh }: Part, material: Material | Material[]): InstancedMesh {
  const draw = new InstancedMesh(mesh.geometry, material, 0)
  const { name, castShadow, receiveShadow, renderOrder, morphTargetInfluences } = mesh
  Object.assign(draw, { name, castShadow, receiveShadow, renderOrder, morphTargetInfluences })
  draw.layers.mask = mesh.layers.mask
  // Only a material that is not the crowd's reads this: one matrix of zeros for all, which draws nothing.
  draw.instanceMatrix = new InstancedBufferAttribute(new Float32Array(16), 16, false, 2 ** 30)
  draw.matrixAutoUpdate = draw.matrixWorldAutoUpdate = draw.frustumCulled = false
  // Where the vertices are is known only on the GPU.
  draw.boundingBox = new Box3()
  draw.boundingSphere = new Sphere()
  draw.raycast = () => {}
  return draw
}

export function createDraws(part: Part, texture: DataTexture, stride: number): Draws {
  const { mesh } = part
  const inputs = describeInputs(part, texture, stride)
  const materials = new Set<Material>()
  function derive(source: Material): Material {
    const derived = deriveMaterial(source, inputs)
    materials.add(derived)
    return derived
  }
  const material = Array.isArray(mesh.material) ? mesh.material.map(derive) : derive(mesh.material)
  const depth = derive(mesh.customDepthMaterial ?? new MeshDepthMaterial({ depthPacking: RGBADepthPacking }))
  const distance = derive(mesh.customDistanceMaterial ?? new MeshDistanceMaterial())
  const [upright, mirrored] = [createDraw(part, material), createDraw(part, material)]
  mirrored.matrixWorld.makeScale(-1, 1, 1)

  let warned = false
  for (const draw of [upright, mirrored]) {
    draw.customDepthMaterial = depth
    draw.customDistanceMaterial = distance
    draw.onBeforeShadow = (renderer) => checkRenderer(renderer, texture)
    draw.onBeforeRender = (renderer, _scene, _camera, _geometry, used) => {
      checkRenderer(renderer, texture)
      if (warned || materials.has(used)) return
      warned = true
      console.warn(
        `The crowd's mesh '${mesh.name}' is not drawn with a replaced material or an overrideMaterial. Give the model its materials before createCrowd().`,
      )
    }
  }
  return {
    part,
    upright,
    mirrored,
    dispose() {
      for (const owned of [upright, mirrored, ...materials]) owned.dispose()
    },
  }
}

/**
 * Adds a member, whose row was just written, to the draw that suits its mesh's matrix, or to neither if that
 * is flat. A draw's list of rows lies in zeros of those matrices: its nth entry in the nth row's.
 */
export function sortByHandedness(draws: Draws, data: Float32Array, row: number, stride: number): void {
  const { frame } = draws.part
  const at = 16 * (row * stride + frame)
  const determinant =
    data[at] * (data[at + 5] * data[at + 10] - data[at + 6] * data[at + 9]) +
    data[at + 1] * (data[at + 6] * data[at + 8] - data[at + 4] * data[at + 10]) +
    data[at + 2] * (data[at + 4] * data[at + 9] - data[at + 5] * data[at + 8])
  if (determinant > 0) data[16 * (draws.upright.count++ * stride + frame) + 3] = row
  else if (determinant < 0) data[16 * (draws.mirrored.count++ * stride + frame) + 7] = row
}
