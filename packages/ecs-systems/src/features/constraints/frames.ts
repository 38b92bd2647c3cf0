/** The world frames that constraints read. They are doubles, so an aim is as true far from the origin as near it. */
import { multiplyMatrices } from '#core/math/matrix.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import { inheritedMatrix, poseMatrix } from '../../scene/poses/world-frame.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createPose } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { parentSlot } from '../../scene/state/slots.js'
import { createColumns } from '../../storage/columns.js'
import { loadSimdKernels } from '../../storage/load-kernels.js'
import { FRAME_COLUMNS, type FrameKernelColumns } from './columns.js'
import { BINARY } from './frames.binary.generated.js'

interface FrameKernels {
  /** Writes the frames of a range of `frameQueue`, in order. */
  computeFrames(from: number, to: number): void
}

const pose = /* @__PURE__ */ createPose()
const matrix = new Float64Array(16)
const local = new Float64Array(16)

export function loadPlace(out: Float64Array, frames: Float64Array, slot: number): Float64Array {
  for (let row = 0; row < 3; row++) out[row] = frames[12 * slot + 4 * row + 3]
  return out
}

export function loadFrame(out: Float64Array, frames: Float64Array, slot: number): Float64Array {
  for (let i = 0; i < 12; i++) out[4 * (i & 3) + (i >> 2)] = frames[12 * slot + i]
  out[15] = 1
  return out
}

/** The matrix from the space that the local pose of `slot` is given in to the world. */
export function loadParentFrame(
  out: Float64Array,
  scene: Scene,
  frames: Float64Array,
  slot: number,
): Float64Array {
  return inheritedMatrix(loadFrame(out, frames, parentSlot(scene.columns, slot)), scene, slot)
}

/** The TypeScript kernel. Unlike the SIMD one it asks joints and chains for their poses, so those need not be posed. */
export function evaluateFrames(scene: Scene, columns: FrameKernelColumns, from: number, to: number): void {
  const { frames, frameQueue } = columns
  for (let entry = from; entry < to; entry++) {
    const slot = frameQueue[entry]
    poseMatrix(local, loadPose(pose, scene, slot))
    multiplyMatrices(matrix, loadParentFrame(matrix, scene, frames, slot), local)
    for (let i = 0; i < 12; i++) frames[12 * slot + i] = matrix[4 * (i & 3) + (i >> 2)]
  }
}

export const framesOf = /* @__PURE__ */ defineFeature((scene) => {
  const columns: FrameKernelColumns = { ...scene.columns, ...createColumns(scene.storage, FRAME_COLUMNS) }
  columns.frames[0] = columns.frames[5] = columns.frames[10] = 1
  const kernels: FrameKernels = loadSimdKernels<FrameKernels>(scene.storage, BINARY, columns) ?? {
    computeFrames: (from, to) => evaluateFrames(scene, columns, from, to),
  }
  return { columns, kernels }
})
