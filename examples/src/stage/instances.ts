import type { ReadonlyMat4 } from 'gl-matrix'
import { Buffer, BufferUsage, Geometry } from 'pixi.js'
import type { Color } from './palette'
import type { Shape } from './shapes'

/** Copies of one shape that go to the GPU in one draw call. */
export interface Instances {
  /** 16 column-major floats per instance. */
  matrices: Float32Array
  /** Red, green, blue and opacity per instance. */
  colors: Float32Array
  /** How many instances to draw, from the start of the arrays. */
  count: number
  /** Set it after writing to the arrays, to have them uploaded and drawn again. */
  changed: boolean
  readonly geometry: Geometry
}

/** Keeps the arrays rather than copying them, so `matrices` may be a view on `WorldMatrix.data`. */
export function createInstances(shape: Shape, matrices: Float32Array, colors: Float32Array): Instances {
  const usage = BufferUsage.VERTEX | BufferUsage.COPY_DST
  const buffer = new Buffer({ data: matrices, usage })
  const column = (index: number) =>
    ({ buffer, format: 'float32x4', stride: 64, offset: 16 * index, instance: true }) as const
  const geometry = new Geometry({
    attributes: {
      aPosition: { buffer: shape.positions, format: 'float32x3' },
      aNormal: { buffer: shape.normals, format: 'float32x3' },
      aColumn0: column(0),
      aColumn1: column(1),
      aColumn2: column(2),
      aColumn3: column(3),
      aColor: { buffer: new Buffer({ data: colors, usage }), format: 'float32x4', instance: true },
    },
    indexBuffer: shape.indices,
  })
  return { matrices, colors, count: 0, changed: true, geometry }
}

export function appendInstance(instances: Instances, matrix: ReadonlyMat4, color: Color): void {
  if (instances.count * 16 === instances.matrices.length) {
    instances.matrices = doubled(instances.matrices)
    instances.colors = doubled(instances.colors)
  }
  if (overwrite(instances.matrices, matrix, instances.count * 16)) instances.changed = true
  if (overwrite(instances.colors, color, instances.count * 4)) instances.changed = true
  instances.count++
}

/** Returns whether that made a difference. */
function overwrite(array: Float32Array, values: ArrayLike<number>, offset: number): boolean {
  let differs = false
  for (let i = 0; i < values.length; i++) {
    differs ||= array[offset + i] !== Math.fround(values[i])
    array[offset + i] = values[i]
  }
  return differs
}

export function needsUpload({ changed, count, geometry }: Instances): boolean {
  return changed || count !== geometry.instanceCount
}

export function uploadInstances(instances: Instances): void {
  if (!needsUpload(instances)) return
  const { geometry, matrices, colors, count } = instances
  instances.changed = false
  geometry.instanceCount = count
  if (count === 0) return
  geometry.getBuffer('aColumn0').setDataWithSize(matrices, count * 16, false)
  geometry.getBuffer('aColor').setDataWithSize(colors, count * 4, false)
}

function doubled(array: Float32Array): Float32Array {
  const larger = new Float32Array(array.length * 2)
  larger.set(array)
  return larger
}
