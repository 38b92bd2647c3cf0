/** Writes what an `InstancedMesh` holds for each instance. */
import type { BufferAttribute, InstancedMesh, InterleavedBuffer, TypedArray } from 'three'
import type { RealArray } from '#ecs/storage/columns.js'

/** Shrinks an instance to a point. The last element stays 1, because three.js divides by it. */
export function hideInstance(array: TypedArray, instance: number): void {
  array.fill(0, 16 * instance, 16 * instance + 15)
  array[16 * instance + 15] = 1
}

export function gatherMatrices(out: TypedArray, matrices: RealArray, offsets: ArrayLike<number>): void {
  for (let i = 0; i < offsets.length; i++) {
    const offset = offsets[i]
    for (let k = 0; k < 16; k++) out[16 * i + k] = matrices[offset + k]
  }
}

/** The same, for the first `count` of the instances that `indices` list. */
export function gatherListed(
  out: TypedArray,
  matrices: RealArray,
  offsets: ArrayLike<number>,
  count: number,
  indices: Int32Array,
): void {
  for (let n = 0; n < count; n++) {
    const i = indices[n]
    const offset = offsets[i]
    for (let k = 0; k < 16; k++) out[16 * i + k] = matrices[offset + k]
  }
}

function moveRow(buffer: BufferAttribute | InterleavedBuffer, from: number, to: number): void {
  const size = 'stride' in buffer ? buffer.stride : buffer.itemSize
  buffer.array.copyWithin(size * to, size * from, size * (from + 1))
  buffer.needsUpdate = true
}

/** Copies an instance's matrix, colour, morph weights and instanced attributes over another's. */
export function moveInstance(mesh: InstancedMesh, from: number, to: number): void {
  const { instanceMatrix, instanceColor, morphTexture, geometry } = mesh
  moveRow(instanceMatrix, from, to)
  if (instanceColor) moveRow(instanceColor, from, to)
  for (const name in geometry.attributes) {
    const attribute = geometry.attributes[name]
    const buffer = 'data' in attribute ? attribute.data : attribute
    if ('meshPerAttribute' in buffer && buffer.meshPerAttribute === 1) moveRow(buffer, from, to)
  }
  if (morphTexture) {
    const { data, width } = morphTexture.image
    ;(data as Float32Array).copyWithin(width * to, width * from, width * (from + 1))
    morphTexture.needsUpdate = true
  }
}
