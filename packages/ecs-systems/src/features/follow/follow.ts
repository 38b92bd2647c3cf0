import { type EntityId, hasComponent, type World } from 'bitecs'
import { readPairOrVector } from '#core/arguments.js'
import { checkChoice, checkNotNegative, reject } from '#core/checks.js'
import { invert, transformPoint, translationOf } from '#core/math/matrix.js'
import { ORIGIN } from '#core/math/quaternion.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { detach } from '../../bitecs/entities.js'
import { attachTracked } from '../../bitecs/track.js'
import { adoptValidWrites } from '../../scene/hierarchy/direct-writes.js'
import { loadWorldMatrix } from '../../scene/poses/climb.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { loadParentMatrix } from '../../scene/poses/world-frame.js'
import type { Tag } from '../../scene/state/columns.js'
import { SETS, type Traits } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { CARRIED, POSITION } from '../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { findSlot, parentSlot, sceneSlot, slotOf } from '../../scene/state/slots.js'
import { createColumns } from '../../storage/columns.js'
import { has } from '../../storage/slot-set.js'
import { MOVES } from '../constraints/constraint.js'
import { movingChanges, selfDependence } from '../constraints/cycles.js'
import { framesOf } from '../constraints/frames.js'
import { FRAME, nodeOf, PLACE } from '../constraints/graph.js'
import { addConstraint, graphOf, replan } from '../constraints/schedule.js'
import { type Targets, trackTargets } from '../constraints/targets.js'
import { FOLLOW_COLUMNS, type FollowColumns, type FollowKernelColumns } from './columns.js'
import { createFollowKernels } from './kernels.js'
import { addOffset, storeGoal } from './kernels.scalar.js'
import { FARTHEST } from './range.js'

/** The options of `addFollow`. */
export interface FollowOptions {
  /** The seconds in which half of the gap closes. With 0 the entity stays on its goal. */
  halfLife: number
  /** From the target, in world units: two or three numbers, and zero unless given. */
  offset?: ReadonlyNumbers
  /** Whose axes `offset` is along: the world's unless given. With `'target'` it turns with the target, for a chase camera. */
  offsetSpace?: 'world' | 'target'
}

const FOLLOW: Traits = { name: 'Follow', parts: POSITION, effect: SETS, allows: 0 }
const OFFSET_SPACES = ['world', 'target']

const matrix = new Float64Array(16)
const toParent = new Float64Array(16)
const goal = new Float64Array(3)
const offset = new Float64Array(3)

function isInRange(point: Float64Array): boolean {
  return Math.abs(point[0]) + Math.abs(point[1]) + Math.abs(point[2]) < FARTHEST
}

function checkFollow(scene: Scene, eid: EntityId, target: EntityId, turns: boolean): void {
  claimParts(scene, eid, FOLLOW)
  adoptValidWrites(scene)
  const needed = nodeOf(sceneSlot(scene, target), turns ? FRAME : PLACE)
  if (movingChanges(graphOf(scene), eid & scene.columns.idMask, needed))
    throw selfDependence('Follow', eid, target)
}

/** Notes where the goal is now, so that the first step knows how far it has moved. */
function noteGoal(scene: Scene, Follow: FollowColumns, slot: number, turns: boolean): void {
  Follow.hasGoal[slot] = 0
  storeGoal(Follow, slot, goal.fill(0))
  if (!has(scene.columns.transforms, slot) || !invert(toParent, loadParentMatrix(matrix, scene, slot))) return
  loadWorldMatrix(matrix, scene, sceneSlot(scene, Follow.target[slot]))
  translationOf(goal, matrix)
  addOffset(goal, Follow, slot, turns ? matrix : null)
  transformPoint(goal, toParent, goal)
  if (!isInRange(goal)) return
  storeGoal(Follow, slot, goal)
  Follow.hasGoal[slot] = 1
}

function scheduleFollowers(scene: Scene, columns: FollowKernelColumns): Targets {
  const { Follow, followers, turningOffsets, checkedTarget, reported } = columns
  const kernels = createFollowKernels(scene, columns)
  const targets = trackTargets(scene, {
    target: Follow.target,
    members: followers,
    checkedTarget,
    reported,
    findRetargeted: kernels.findRetargeted,
    leaveTarget(slot) {
      Follow.hasGoal[slot] = 0
    },
  })
  addConstraint(scene, {
    name: 'Follow',
    members: followers,
    stage: MOVES,
    parts: POSITION,
    targets: [targets.reference],
    queue: columns.followQueue,
    run: kernels.followTargets,
    readsFrames: true,
    listNeeds(slot, needs) {
      const target = findSlot(scene, Follow.target[slot])
      needs.frame(parentSlot(scene.columns, slot))
      if (has(turningOffsets, slot)) needs.frame(target)
      else needs.place(target)
    },
    refresh: targets.takeInWrites,
    isMemoryless: (slot) => Follow.halfLife[slot] === 0,
  })
  return targets
}

export const followFeature = /* @__PURE__ */ defineFeature((scene) => {
  const columns = { ...framesOf(scene).columns, ...createColumns(scene.storage, FOLLOW_COLUMNS) }
  const { Follow, followers, turningOffsets } = columns
  const { reference, setTarget } = scheduleFollowers(scene, columns)
  const tracked = defineComponent(scene, {
    name: 'Follow',
    component: Follow,
    members: followers,
    driver: {
      traits: FOLLOW,
      // After a cut to a new place, the old goal would pull the entity back for a step.
      follow(slot, _pose, parts) {
        if (parts & POSITION && !(parts & CARRIED)) Follow.hasGoal[slot] = 0
      },
      carry(slot, change) {
        goal.set([Follow.goalX[slot], Follow.goalY[slot], Follow.goalZ[slot]])
        transformPoint(goal, change, goal)
        storeGoal(Follow, slot, goal)
      },
    },
    reset(slot) {
      for (const column of Object.values(Follow)) column[slot] = 0
      setTarget(slot, 0)
    },
    check({ target, halfLife }, slot, eid) {
      checkNotNegative('Follow.halfLife', halfLife)
      if (target !== 0) checkFollow(scene, eid, target, has(turningOffsets, slot))
    },
    changed: (slot) => setTarget(slot, Follow.target[slot]),
    leave: (slot) => setTarget(slot, 0),
  })
  const TargetSpaceOffset: Tag = {}
  const trackedTag = defineComponent(scene, {
    name: 'TargetSpaceOffset',
    component: TargetSpaceOffset,
    members: turningOffsets,
    needsTransform: true,
    reset() {
      // A bare `addComponent` may close a cycle, which the next update then looks for.
      reference.rewritten = true
      replan(scene)
    },
    leave: () => replan(scene),
  })
  return { Follow, TargetSpaceOffset, tracked, trackedTag, setTarget }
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
  const { Follow, TargetSpaceOffset, tracked, trackedTag, setTarget } = followFeature(scene)
  if (typeof options !== 'object' || options === null)
    reject('options', 'an object such as { halfLife: 0.2 }', options)
  checkNotNegative('halfLife', options.halfLife)
  readPairOrVector(offset, 'offset', options.offset ?? ORIGIN)
  if (!isInRange(offset)) reject('offset', `within ±${FARTHEST}`, options.offset)
  const turns = checkChoice('offsetSpace', options.offsetSpace ?? 'world', OFFSET_SPACES) === 1
  checkFollow(scene, eid, target, turns)

  Follow.halfLife[slot] = options.halfLife
  Follow.offsetX[slot] = offset[0]
  Follow.offsetY[slot] = offset[1]
  Follow.offsetZ[slot] = offset[2]
  setTarget(slot, target)
  noteGoal(scene, Follow, slot, turns)
  if (turns !== hasComponent(world, eid, TargetSpaceOffset)) {
    replan(scene)
    if (turns) attachTracked(scene, eid, trackedTag)
    else detach(scene, eid, TargetSpaceOffset)
  }
  attachTracked(scene, eid, tracked)
}
