import type { Primitive } from '@gltf-transform/core'
import type { World } from 'bitecs'
import { type Skin, writeSkinPalette } from 'bitecs-transform'
import { vec3 } from 'gl-matrix'

/** The elements of one of a primitive's attributes, or none if it lacks it. */
export function readAttribute(primitive: Primitive, name: string): number[][] {
  const accessor = primitive.getAttribute(name)
  return accessor
    ? Array.from({ length: accessor.getCount() }, (_, i) => accessor.getElement(i, [] as number[]))
    : []
}

/** Returns the function that gives a primitive's vertices in the world, as the bones now bend it. A game would do this in a shader. */
export function createSkinning(world: World, skin: Skin, primitive: Primitive): () => vec3[] {
  const [rest, joints, weights] = ['POSITION', 'JOINTS_0', 'WEIGHTS_0'].map((name) =>
    readAttribute(primitive, name),
  )
  if (joints.length !== rest.length || weights.length !== rest.length)
    throw new RangeError('A skinned mesh lacks joints or weights for its vertices.')
  // Weights should add up to 1, but quantised ones and some exporters' do not.
  const totals = weights.map((four) => four.reduce((sum, weight) => sum + weight, 0) || 1)
  const palette = new Float32Array(16 * skin.joints.length)
  const matrices = skin.joints.map((_, i) => palette.subarray(16 * i, 16 * i + 16))
  if (joints.some((four) => four.some((joint) => !matrices[joint])))
    throw new RangeError('A skinned mesh names a joint that its skin lacks.')
  const posed = rest.map(() => vec3.create())
  const moved = vec3.create()

  return () => {
    writeSkinPalette(palette, world, skin)
    for (const [i, vertex] of posed.entries()) {
      vec3.zero(vertex)
      for (const [k, joint] of joints[i].entries())
        vec3.scaleAndAdd(
          vertex,
          vertex,
          vec3.transformMat4(moved, rest[i], matrices[joint]),
          weights[i][k] / totals[i],
        )
    }
    return posed
  }
}
