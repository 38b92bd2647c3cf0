import type { EntityId, World } from 'bitecs'
import { readPairOrVector } from '#core/arguments.js'
import { checkNotNegative } from '#core/checks.js'
import { invert, transformPoint, translationOf } from '#core/math/matrix.js'
import { ORIGIN } from '#core/math/quaternion.js'
import { add } from '#core/math/vector.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { addReference, pointAt } from '../../bitecs/references.js'
import { attachTracked } from '../../bitecs/track.js'
import { adoptValidWrites } from '../../scene/hierarchy/direct-writes.js'
import { loadWorldMatrix } from '../../scene/poses/climb.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { loadParentMatrix } from '../../scene/poses/world-frame.js'
import type { Traits } from '../../scene/state/driver.js'
import { SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { POSITION } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { sceneOf, whenDropped } from '../../scene/state/scene.js'
import { findSlot, parentSlot, sceneSlot, slotOf } from '../../scene/state/slots.js'
import { createColumns } from '../../storage/columns.js'
import { createSlotSet, exclude, has, include, nextMember } from '../../storage/slot-set.js'
import { selfDependence } from '../constraints/cycles.js'
import { framesOf } from '../constraints/frames.js'
import { nodeOf, PLACE, reaches, slotOfNode } from '../constraints/graph.js'
import { addConstraint, graphOf, replan } from '../constraints/schedule.js'
import type { FollowColumns } from './columns.js'
import { FOLLOW_COLUMNS } from './columns.js'
import { followTargets } from './kernels.scalar.js'

export interface FollowOptions {
  /** The seconds in which half of the gap closes. With 0 the entity stays on its goal. */
  halfLife: number
  /** From the target, in the world's axes: two or three numbers. */
  offset?: ReadonlyNumbers
}

const FOLLOW: Traits = { name: 'Follow', parts: POSITION, effect: SETS, allows: 0 }
/** Before the constraints that turn the entity. */
const MOVES = 0

const matrix = new Float64Array(16)
const toParent = new Float64Array(16)
const goal = new Float64Array(3)
const offset = new Float64Array(3)

function checkFollow(scene: Scene, eid: EntityId, target: EntityId): void {
  claimParts(scene, eid, FOLLOW)
  adoptValidWrites(scene)
  const slot = eid & scene.columns.idMask
  const place = nodeOf(sceneSlot(scene, target), PLACE)
  if (target === eid || reaches(graphOf(scene), place, (node) => slotOfNode(node) === slot))
    throw selfDependence('Follow', eid, target)
}

function storeGoal(Follow: FollowColumns, slot: number): void {
  Follow.goalX[slot] = goal[0]
  Follow.goalY[slot] = goal[1]
  Follow.goalZ[slot] = goal[2]
}

export const followFeature = /* @__PURE__ */ defineFeature((scene) => {
  const columns = createColumns(scene.storage, FOLLOW_COLUMNS)
  const { Follow, followers, plannedTarget } = columns
  const { frames } = framesOf(scene).columns
  const targets = addReference(scene, Follow.target, followers)
  const targeted = createSlotSet(scene.storage.slots)

  function setTarget(slot: number, target: EntityId): void {
    pointAt(targets, slot, target)
    plannedTarget[slot] = target
    if (findSlot(scene, target)) include(targeted, findSlot(scene, target))
    replan(scene)
  }

  addConstraint(scene, {
    name: 'Follow',
    members: followers,
    stage: MOVES,
    parts: POSITION,
    targets: [targets],
    queue: columns.followQueue,
    run: (from, to, dt) => followTargets(scene, columns, frames, from, to, dt),
    readsFrames: true,
    listNeeds(slot, needs) {
      needs.frame(parentSlot(scene.columns, slot))
      needs.place(findSlot(scene, Follow.target[slot]))
    },
    refresh() {
      for (let slot = nextMember(followers, 0); slot; slot = nextMember(followers, slot)) {
        if (Follow.target[slot] === plannedTarget[slot]) continue
        targets.rewritten = true
        setTarget(slot, Follow.target[slot])
      }
    },
    isMemoryless: (slot) => Follow.halfLife[slot] === 0,
  })
  whenDropped(scene, (slot) => {
    if (!has(targeted, slot)) return
    exclude(targeted, slot)
    // A direct write of the id that a lost target has passed on would look like no change.
    for (let member = nextMember(followers, 0); member; member = nextMember(followers, member))
      if (Follow.target[member] === 0) setTarget(member, 0)
  })
  const tracked = defineComponent(scene, {
    name: 'Follow',
    component: Follow,
    members: followers,
    driver: {
      traits: FOLLOW,
      carry(slot, change) {
        goal.set([Follow.goalX[slot], Follow.goalY[slot], Follow.goalZ[slot]])
        transformPoint(goal, change, goal)
        storeGoal(Follow, slot)
      },
    },
    reset(slot) {
      for (const column of Object.values(Follow)) column[slot] = 0
      setTarget(slot, 0)
    },
    check({ target, halfLife }, _slot, eid) {
      checkNotNegative('Follow.halfLife', halfLife)
      if (target !== 0) checkFollow(scene, eid, target)
    },
    changed: (slot) => setTarget(slot, Follow.target[slot]),
    leave: (slot) => setTarget(slot, 0),
  })
  return { Follow, tracked, setTarget }
})

/**
 * Has every update move an entity towards another, plus an offset, with no overshoot. It goes the same way at
 * any frame rate while the target is still or moves steadily. A second call replaces the first.
 *
 * @throws RangeError if an option is not valid.
 * @throws Error if moving the entity moves its target, or something else drives its position.
 */
export function addFollow(world: World, eid: EntityId, target: EntityId, options: FollowOptions): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { Follow, tracked, setTarget } = followFeature(scene)
  checkNotNegative('halfLife', options?.halfLife)
  readPairOrVector(offset, 'offset', options.offset ?? ORIGIN)
  checkFollow(scene, eid, target)

  add(goal, translationOf(goal, loadWorldMatrix(matrix, scene, sceneSlot(scene, target))), offset)
  const hasGoal =
    has(scene.columns.transforms, slot) && invert(toParent, loadParentMatrix(matrix, scene, slot))
  if (!hasGoal || !Number.isFinite(transformPoint(goal, toParent, goal)[0] + goal[1] + goal[2])) goal.fill(0)
  storeGoal(Follow, slot)
  Follow.hasGoal[slot] = hasGoal ? 1 : 0
  Follow.halfLife[slot] = options.halfLife
  Follow.offsetX[slot] = offset[0]
  Follow.offsetY[slot] = offset[1]
  Follow.offsetZ[slot] = offset[2]
  setTarget(slot, target)
  attachTracked(scene, eid, tracked)
}
