import type { EntityId, World } from 'bitecs'
import { readDirection, readRotation } from '#core/arguments.js'
import { checkFinite } from '#core/checks.js'
import { multiply } from '#core/math/quaternion.js'
import { checkSwingTwist } from '#core/math/swing-twist.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { attachTracked, type Tracked } from '../../bitecs/track.js'
import { thaw } from '../../scene/hierarchy/freezing.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import type { Traits } from '../../scene/state/driver.js'
import { ADJUSTS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createPose, ROTATION } from '../../scene/state/pose.js'
import { sceneOf } from '../../scene/state/scene.js'
import { slotOf } from '../../scene/state/slots.js'
import { createColumns } from '../../storage/columns.js'
import { has } from '../../storage/slot-set.js'
import { SWING_TWIST_COLUMNS, type SwingTwistColumns, type SwingTwistKernelColumns } from './columns.js'
import { LIMITS } from './constraint.js'
import { addConstraint, replan } from './schedule.js'
import { createSwingTwistKernels } from './swing-twist.kernels.js'

const SWING_TWIST: Traits = { name: 'SwingTwistLimit', parts: ROTATION, effect: ADJUSTS, allows: 0 }

/** The options of `addSwingTwistLimit`. */
export interface SwingTwistOptions {
  /** The axis of the twist, in the entity's own axes. */
  axis: ReadonlyNumbers
  /** How far that axis may turn from where it points at rest, in radians: π unless given. */
  maxSwing?: number
  /** In radians: −π unless given. */
  minTwist?: number
  /** In radians: π unless given. */
  maxTwist?: number
  /** The local rotation in the middle of the cone: the entity's current one unless given. */
  rest?: ReadonlyNumbers
}

/** In the order of the columns: the limits as `limit` takes them, and then the rest rotation. */
const numbers = new Float64Array(10)
const rest = /* @__PURE__ */ numbers.subarray(6)
const quat = new Float64Array(4)
const pose = /* @__PURE__ */ createPose()

function readLimits(
  { axis, maxSwing = Math.PI, minTwist = -Math.PI, maxTwist = Math.PI }: SwingTwistOptions,
  restRotation: ReadonlyNumbers,
): void {
  for (const [name, angle] of Object.entries({ maxSwing, minTwist, maxTwist })) checkFinite(name, angle)
  readDirection(numbers, 'axis', axis).set([maxSwing, minTwist, maxTwist], 3)
  checkSwingTwist(numbers)
  readRotation(rest, 'rest', restRotation)
}

interface SwingTwistFeature {
  SwingTwistLimit: SwingTwistColumns
  tracked: Tracked
  storeLimits(slot: number, options: SwingTwistOptions): void
}

/** Apart from the feature, so that a look-at can keep to a limit with none of its code. */
export const limitColumnsOf = /* @__PURE__ */ defineFeature(
  (scene): SwingTwistKernelColumns => ({
    ...scene.columns,
    ...createColumns(scene.storage, SWING_TWIST_COLUMNS),
  }),
)

export const swingTwistFeature = /* @__PURE__ */ defineFeature((scene): SwingTwistFeature => {
  const { SwingTwistLimit, limited: members, limitQueue, steered } = limitColumnsOf(scene)
  const columns = Object.values(SwingTwistLimit)
  const storeLimits = (slot: number, options: SwingTwistOptions): void => {
    readLimits(options, options.rest ?? loadPose(pose, scene, slot).rotation)
    for (const [i, column] of columns.entries()) column[slot] = numbers[i]
    if (!has(members, slot)) replan(scene)
  }
  addConstraint(scene, {
    name: 'SwingTwistLimit',
    members,
    stage: LIMITS,
    parts: ROTATION,
    targets: [],
    queue: limitQueue,
    run: createSwingTwistKernels(scene.storage, limitColumnsOf(scene)).limitRotations,
  })
  const tracked = defineComponent(scene, {
    name: 'SwingTwistLimit',
    component: SwingTwistLimit,
    members,
    driver: {
      traits: SWING_TWIST,
      carry(slot, _change, turn) {
        for (let i = 0; i < 4; i++) quat[i] = columns[6 + i][slot]
        multiply(quat, turn, quat)
        for (let i = 0; i < 4; i++) columns[6 + i][slot] = quat[i]
      },
    },
    reset: (slot) => storeLimits(slot, { axis: [0, 0, 1], rest: [0, 0, 0, 1] }),
    check(
      { axisX, axisY, axisZ, restRotationX, restRotationY, restRotationZ, restRotationW, ...angles },
      _slot,
      eid,
    ) {
      readLimits({ axis: [axisX, axisY, axisZ], ...angles }, [
        restRotationX,
        restRotationY,
        restRotationZ,
        restRotationW,
      ])
      claimParts(scene, eid, SWING_TWIST)
    },
    leave(slot) {
      steered[slot] = 0
      replan(scene)
    },
  })
  return { SwingTwistLimit, tracked, storeLimits }
})

/**
 * Has every update keep an entity's local rotation within a cone and a range of twist, after spins,
 * tweens, animation and `addLookAt` have had their say. A second call replaces the first.
 *
 * @throws RangeError if `axis` is zero, or the limits are not finite or out of order.
 * @throws Error if the entity has a joint or a rotation chain.
 */
export function addSwingTwistLimit(world: World, eid: EntityId, options: SwingTwistOptions): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { tracked, storeLimits } = swingTwistFeature(scene)
  claimParts(scene, eid, SWING_TWIST)
  storeLimits(slot, options ?? {})
  thaw(scene, slot)
  attachTracked(scene, eid, tracked)
}
