import type { EntityId } from 'bitecs'
import { invert, multiplyMatrices } from '#core/math/matrix.js'
import type { Numbers } from '#core/types.js'
import type { Scene } from '../../../scene/state/scene.js'
import type { RealArray } from '../../../storage/columns.js'

export interface Bones {
  readonly scene: Scene
  readonly joints: readonly EntityId[]
  readonly inverseBinds: readonly Float64Array[]
  /** Each joint's generation when it was bound. */
  readonly generations: Uint32Array
}

const bone = new Float64Array(16)
const relative = new Float64Array(16)
const inverse = new Float64Array(16)

function loadMatrix(matrices: RealArray, slot: number): Float64Array {
  for (let i = 0; i < 16; i++) bone[i] = matrices[16 * slot + i]
  return bone
}

/** The inverse of the matrix of `slot`, valid until the next call, or null if that is flat. */
export function invertFrame(matrices: RealArray, slot: number): Float64Array | null {
  return invert(inverse, loadMatrix(matrices, slot)) ? inverse : null
}

/** The slot of a joint, or 0 if that entity is gone. */
export function jointSlot({ scene, joints, generations }: Bones, joint: number): number {
  const slot = joints[joint] & scene.columns.idMask
  return scene.generations[slot] === generations[joint] ? slot : 0
}

/** `frame` is the slot whose space the palette is in, or 0 for the world's. */
export function writePalette(out: Numbers, bones: Bones, matrices: RealArray, frame: number): void {
  const { inverseBinds } = bones
  const visible = frame === 0 || invertFrame(matrices, frame) !== null
  for (let j = 0; j < inverseBinds.length; j++) {
    const slot = visible ? jointSlot(bones, j) : 0
    loadMatrix(matrices, slot)
    multiplyMatrices(bone, frame ? multiplyMatrices(relative, inverse, bone) : bone, inverseBinds[j])
    for (let i = 0; i < 16; i++) out[16 * j + i] = slot ? bone[i] : 0
  }
}
