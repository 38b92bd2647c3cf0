import type { SceneColumns } from '../../scene/state/columns.js'
import type { ColumnsOf, RealArray } from '../../storage/columns.js'
import { byte, double, integer, quaternion, real, vector } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'

const clock = {
  /** The seconds since the present run began, which are negative during the delay. */
  elapsed: double,
  duration: double,
  /** The runs that follow the present one, or -1 for no end. */
  repeat: integer,
  /** The code that `tweenTo` gives the easing: 0 for linear. */
  easing: byte,
  /** 0 if every run goes forwards. Otherwise 1 on the way out, and 2 on the way back. */
  yoyo: byte,
}

const sets = {
  tweens: slotSet,
  /** Those that a listener has started, until they are posed. */
  chained: slotSet,
  /** These two are filled by the kernel, and emptied by the system. */
  ended: slotSet,
  restarted: slotSet,
}

/** Each part of the pose has its own columns under these names, and its own instance of the kernels. */
export const VECTOR_TWEEN_COLUMNS = {
  Tween: { ...vector, fromX: real, fromY: real, fromZ: real, ...clock },
  ...sets,
}

export const ROTATION_TWEEN_COLUMNS = {
  Tween: { ...quaternion, turnX: real, turnY: real, turnZ: real, ...clock },
  ...sets,
}

/** Never created: the kernels get `Position` or `Scale` under this name. */
export const OUTPUT_COLUMNS = { output: vector }

/** `x`, `y` and `z` are the target. */
export type VectorTweenColumns<Real extends RealArray = RealArray> = ColumnsOf<
  typeof VECTOR_TWEEN_COLUMNS.Tween,
  Real
>
/** `x`, `y`, `z` and `w` are the target. The turn is the rotation vector to it from the start, in the entity's own axes. */
export type RotationTweenColumns<Real extends RealArray = RealArray> = ColumnsOf<
  typeof ROTATION_TWEEN_COLUMNS.Tween,
  Real
>

export type ClockColumns = SceneColumns & ColumnsOf<typeof sets & { Tween: typeof clock }>
export type VectorKernelColumns = SceneColumns &
  ColumnsOf<typeof VECTOR_TWEEN_COLUMNS & typeof OUTPUT_COLUMNS>
export type RotationKernelColumns = SceneColumns & ColumnsOf<typeof ROTATION_TWEEN_COLUMNS>
