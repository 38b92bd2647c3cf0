import { entity } from '../../bitecs/serialized.js'
import type { SceneColumns } from '../../scene/state/columns.js'
import { byte, type ColumnsOf, columnOf, double, integer, real } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'

/** The kind of column in which plans list a constraint's members. Each of a world's two plans has a half. */
export const queue = /* @__PURE__ */ columnOf(Int32Array, 2)

export const FRAME_COLUMNS = {
  /** The top three rows of a world matrix, for the slots that constraints read. Slot 0 has the identity. */
  frames: /* @__PURE__ */ columnOf(Float64Array, 12),
  /** A plan may list a slot twice: for its place, and again once it has turned. */
  frameQueue: /* @__PURE__ */ columnOf(Int32Array, 4),
}

/** What `trackTargets` keeps for one kind of constraint. */
export const TARGET_COLUMNS = {
  /** The target as last checked: an entity with a transform, or 0. */
  checkedTarget: integer,
  /** Filled by a kernel, and emptied by whoever ran it. */
  reported: slotSet,
}

export const SWING_TWIST_COLUMNS = {
  SwingTwistLimit: {
    axisX: double,
    axisY: double,
    axisZ: double,
    maxSwing: double,
    minTwist: double,
    maxTwist: double,
    restRotationX: double,
    restRotationY: double,
    restRotationZ: double,
    restRotationW: double,
  },
  limited: slotSet,
  limitQueue: queue,
  /** 1 where a look-at has just kept to the limit. Limiting its rounded rotation again could break its rate. */
  steered: byte,
}

export const LOOK_AT_COLUMNS = {
  LookAt: {
    /** 0 once the target is gone. The entity then holds its rotation, or goes back to its clip's. */
    target: entity,
    maxTurnRate: double,
    upright: byte,
    /** The rotation that the last update left, which a turn rate goes on from even if a clip has written another. Zero for none. */
    lastX: double,
    lastY: double,
    lastZ: double,
    lastW: double,
    upX: double,
    upY: double,
    upZ: double,
    forwardX: double,
    forwardY: double,
    forwardZ: double,
    localUpX: double,
    localUpY: double,
    localUpZ: double,
  },
  LookAtWeight: {
    /** From 0, the pose below, to 1. */
    weight: double,
    /** Kept by each update: the rotation below, the one that it left, and the turn from below to the target. */
    belowX: real,
    belowY: real,
    belowZ: real,
    belowW: real,
    shownX: real,
    shownY: real,
    shownZ: real,
    shownW: real,
    turnX: real,
    turnY: real,
    turnZ: real,
    turnW: real,
  },
  weighted: slotSet,
  lookers: slotSet,
  lookQueue: queue,
  ...TARGET_COLUMNS,
  /** 1 where the SIMD kernel leaves the aim to TypeScript, which answers in `givenGoal`. */
  awkward: byte,
  givenGoal: { x: double, y: double, z: double, w: double },
}

export type TargetColumns = ColumnsOf<typeof TARGET_COLUMNS>
export type LookAtColumns = ColumnsOf<typeof LOOK_AT_COLUMNS.LookAt>
export type LookAtWeightColumns = ColumnsOf<typeof LOOK_AT_COLUMNS.LookAtWeight>
export type SwingTwistColumns = ColumnsOf<typeof SWING_TWIST_COLUMNS.SwingTwistLimit>
export type FrameKernelColumns = SceneColumns & ColumnsOf<typeof FRAME_COLUMNS>
export type SwingTwistKernelColumns = SceneColumns & ColumnsOf<typeof SWING_TWIST_COLUMNS>
export type LookAtKernelColumns = FrameKernelColumns &
  SwingTwistKernelColumns &
  ColumnsOf<typeof LOOK_AT_COLUMNS>
