/** One update of IK targets that share joints. Each keeps its own state in its `IkTracking`, so members may come and go. */

import { exp } from '#core/math/quaternion.js'
import type { Scene } from '../../../scene/state/scene.js'
import { has } from '../../../storage/slot-set.js'
import { NEVER, ON_JUMPS } from '../arms/goal.js'
import {
  type Body,
  type Branch,
  createBody,
  freeBranch,
  loadBody,
  normalizeWeights,
  storeBody,
} from '../bodies/body.js'
import { descendBody, isBodySolved, PATIENT } from '../bodies/body-descent.js'
import { measureBranches } from '../bodies/body-error.js'
import { type SearchSettings, solveBody } from '../bodies/body-search.js'
import type { ChainGroup } from '../driven/chain-group.js'
import { tipOf } from '../driven/driven-chains.js'
import type { IkTrackingColumns } from './columns.js'
import { compareGap, gapChange, keepGap, loadGap, NO_MOVE } from './gap.js'
import { probeLimbs, searchGroup } from './group-detours.js'
import { pacePosture, postureShare } from './posture.js'
import { isProbeDue } from './probe.js'
import { jointList, limitStep, loadBounds } from './step-limits.js'
import { ikTargetColumns, loadTargetGoal } from './target-goal.js'
import { ikTrackingFeature } from './tracking.js'

/** A target's move is small below this share of the reach, and this angle. Both are well above what is promised. */
const SMALL_MOVE = 0.05
/** The longest step towards a posture, in radians, that is tried to find the self-motion. */
const POSTURE_STEP = 0.05
/** A stuck group with `recover` searches once in this many updates. */
const RECOVERY_PERIOD = 20

const FOLLOWING: SearchSettings = { maxIterations: 160, restarts: NEVER, seed: 1, skipsNudges: true }
const JUMPING: SearchSettings = { maxIterations: 4000, restarts: ON_JUMPS, seed: 1 }

interface Tracker {
  readonly body: Body
  readonly tips: readonly number[]
  /** For each member, the body's index of each joint of its own chain. */
  readonly indices: readonly (readonly number[])[]
  /** By variable. */
  readonly from: Float64Array
  readonly spare: Float64Array
  readonly way: Float64Array
  readonly velocities: number[]
  readonly lags: number[]
}

const trackers = /* @__PURE__ */ new WeakMap<ChainGroup, Tracker>()
const move = new Float64Array(1)
const offset = new Float64Array(3)
const turnQuaternion = new Float64Array(4)

function createTracker(group: ChainGroup): Tracker {
  const { chains, spans, variables } = group
  const body = createBody(spans, variables)
  const tracker: Tracker = {
    body,
    tips: chains.map(tipOf),
    indices: chains.map((chain) => chain.variables.map((slot) => variables.indexOf(slot))),
    from: body.values.slice(),
    spare: body.values.slice(),
    way: body.values.slice(),
    velocities: variables.map(() => Number.NaN),
    lags: variables.map(() => Number.NaN),
  }
  trackers.set(group, tracker)
  return tracker
}

function isFiniteGoal({ goal: { position, rotation, weights } }: Branch): boolean {
  return Number.isFinite(position[0] + position[1] + position[2] + rotation[3] + weights[0])
}

/** Reads the members' targets, and frees the joints of those that have one. Returns whether any is not static. */
function loadGoals(scene: Scene, { body, tips }: Tracker): boolean {
  const { IkTarget } = ikTargetColumns(scene)
  let isAwake = false
  for (let b = 0; b < tips.length; b++) {
    const tip = tips[b]
    const branch = body.branches[b]
    const isStatic = has(scene.columns.statics, tip)
    isAwake ||= !isStatic
    if (!isStatic) IkTarget.converged[tip] = 0
    branch.counts = !isStatic && loadTargetGoal(branch.goal, scene, tip)
    if (branch.counts && !isFiniteGoal(branch)) {
      branch.counts = false
      IkTarget.positionError[tip] = IkTarget.rotationError[tip] = Number.NaN
    }
    if (!branch.counts) continue
    freeBranch(body, branch)
    // A goal's own weights are scaled to 1, but between members their sizes matter.
    const heaviest = Math.max(IkTarget.positionWeight[tip], IkTarget.rotationWeight[tip])
    for (let i = 0; i < 6; i++) branch.goal.weights[i] *= heaviest
  }
  normalizeWeights(body)
  return isAwake
}

/**
 * Merges the members' lists by joint. Of two numbers for a shared joint, the one further from 0 holds.
 * An option counts only while its member has a target to follow.
 */
function gather(out: Float64Array, tracker: Tracker, column: number[][], isOption = false): Float64Array {
  const { body, tips, indices } = tracker
  for (let v = 0; v < out.length; v++) out[v] = Number.NaN
  for (let b = 0; b < tips.length; b++) {
    const list = column[tips[b]]
    if (list?.length !== indices[b].length || (isOption && !body.branches[b].counts)) continue
    for (let i = 0; i < list.length; i++)
      if (!(Math.abs(out[indices[b][i]]) >= Math.abs(list[i]))) out[indices[b][i]] = list[i]
  }
  return out
}

function distribute({ tips, indices }: Tracker, column: number[][], values: number[]): void {
  for (let b = 0; b < tips.length; b++) {
    const list = jointList(column, tips[b], indices[b].length)
    for (let i = 0; i < list.length; i++) list[i] = values[indices[b][i]]
  }
}

/** Puts the body at the solution that it was heading for. */
function resume(tracker: Tracker, IkTracking: IkTrackingColumns): void {
  const { body, from, spare, velocities, lags } = tracker
  const { values, min, max, free, units } = body
  from.set(values)
  gather(spare, tracker, IkTracking.velocities)
  for (let v = 0; v < lags.length; v++) velocities[v] = Number.isFinite(spare[v]) ? spare[v] : 0
  gather(spare, tracker, IkTracking.lags)
  for (let v = 0; v < lags.length; v++) {
    if (free[v] && Number.isFinite(spare[v]))
      values[v] = Math.min(Math.max(from[v] + spare[v], min[v]), max[v])
    lags[v] = values[v] - from[v]
  }
  gather(spare, tracker, IkTracking.jointWeights, true)
  let lightest = Infinity
  for (let v = 0; v < lags.length; v++) {
    if (!(spare[v] > 0)) spare[v] = 1
    lightest = Math.min(lightest, spare[v])
  }
  for (let v = 0; v < lags.length; v++) units[v] *= Math.sqrt(lightest / spare[v])
}

function loadBranchGap({ goal, position, turn }: Branch): void {
  for (let i = 0; i < 3; i++) offset[i] = goal.position[i] - position[i]
  loadGap(offset, exp(turnQuaternion, turn), goal.weights)
}

/** Raises `move[0]` to how far a target has moved against its tip, as a share of the reach or in radians. */
function measureMove({ reach }: Body, branch: Branch, IkTracking: IkTrackingColumns, tip: number): void {
  loadBranchGap(branch)
  compareGap(IkTracking, tip, branch.goal.weights)
  move[0] = Math.max(move[0], gapChange[0] / reach[0], gapChange[1])
}

function storeGap(branch: Branch, IkTracking: IkTrackingColumns, tip: number): void {
  loadBranchGap(branch)
  keepGap(IkTracking, tip)
}

/** Takes a share of `way` from the body's values, and descends back onto the targets. */
function stepOnTargets(body: Body, way: Float64Array): void {
  const { values, current, min, max } = body
  for (let v = 0; v < values.length; v++)
    current.values[v] = Math.min(Math.max(values[v] + postureShare[0] * way[v], min[v]), max[v])
  descendBody(body, PATIENT, body.iterations + 20)
}

/** What remains of a step towards the posture, once the tips are back, is self-motion. The joints take it at their pace. */
function pullToPosture(scene: Scene, tracker: Tracker, hasLimits: boolean, dt: number): void {
  const { body, way, velocities } = tracker
  const { values, current, free, units } = body
  const posture = gather(tracker.spare, tracker, ikTrackingFeature(scene).IkTracking.posture, true)
  let longest = 0
  for (let v = 0; v < values.length; v++) {
    if (!free[v] || Number.isNaN(posture[v])) posture[v] = values[v]
    way[v] = posture[v] - values[v]
    longest = Math.max(longest, Math.abs(way[v]) / units[v])
  }
  if (longest === 0) return
  postureShare[0] = Math.min(0.5, POSTURE_STEP / longest)
  stepOnTargets(body, way)
  if (!isBodySolved(current)) return
  for (let v = 0; v < values.length; v++) way[v] = (current.values[v] - values[v]) / postureShare[0]
  pacePosture(body, values, way, velocities, hasLimits ? loadBounds(scene, body.variables) : null, dt)
  if (postureShare[0] === 0) return
  stepOnTargets(body, way)
  let gain = 0
  for (let v = 0; v < values.length; v++)
    gain += ((posture[v] - values[v]) ** 2 - (posture[v] - current.values[v]) ** 2) / units[v] ** 2
  if (isBodySolved(current) && gain > 1e-9) values.set(current.values)
}

/** Counts an update in which the group is stuck, and looks for a way out when one is due. */
function tryDetours({ body, tips, spare, way }: Tracker, IkTracking: IkTrackingColumns, dt: number): void {
  const { recover, stuckUpdates } = IkTracking
  let updates = 0
  let recoveryUpdates = 0
  for (let b = 0; b < tips.length; b++) {
    const count = stuckUpdates[tips[b]] + 1
    if (dt > 0) stuckUpdates[tips[b]] = count
    updates = Math.max(updates, count)
    if (recover[tips[b]] && body.branches[b].counts) recoveryUpdates = Math.max(recoveryUpdates, count)
  }
  if (isProbeDue(updates)) probeLimbs(body, spare, way, updates)
  if (dt > 0 && recoveryUpdates % RECOVERY_PERIOD === 3) searchGroup(body, spare, recoveryUpdates)
}

/** A member that asks for speed limits, which then hold for all, or else any member. */
function findStrictest({ tips }: Tracker, { speedLimits }: IkTrackingColumns): number {
  for (let b = 1; b < tips.length; b++) if (speedLimits[tips[b]]) return tips[b]
  return tips[0]
}

/** Bounds the step of all the joints at once. */
function limitGroupStep(scene: Scene, tracker: Tracker, isSmallMove: boolean, dt: number): void {
  const { IkTracking } = ikTrackingFeature(scene)
  const { body, from, velocities, lags } = tracker
  const tip = findStrictest(tracker, IkTracking)
  // `limitStep` works on the lists of one tip, so that tip is lent those of the group.
  const ownVelocities = IkTracking.velocities[tip]
  const ownLags = IkTracking.lags[tip]
  IkTracking.velocities[tip] = velocities
  IkTracking.lags[tip] = lags
  limitStep(scene, tip, body.variables, from, body.values, isSmallMove, dt)
  IkTracking.velocities[tip] = ownVelocities
  IkTracking.lags[tip] = ownLags
  distribute(tracker, IkTracking.velocities, velocities)
  distribute(tracker, IkTracking.lags, lags)
}

function report(scene: Scene, { body, tips }: Tracker): void {
  const { IkTarget } = ikTargetColumns(scene)
  measureBranches(body)
  for (let b = 0; b < tips.length; b++) {
    const { counts, result } = body.branches[b]
    if (!counts) continue
    IkTarget.converged[tips[b]] = result.converged ? 1 : 0
    IkTarget.positionError[tips[b]] = result.positionError
    IkTarget.rotationError[tips[b]] = result.rotationError
  }
}

export function trackGroup(scene: Scene, group: ChainGroup, dt: number): void {
  const { IkTracking } = ikTrackingFeature(scene)
  const tracker = trackers.get(group) ?? createTracker(group)
  const { body, tips } = tracker
  const { branches } = body
  loadBody(body)
  if (!loadGoals(scene, tracker)) return
  resume(tracker, IkTracking)
  measureBranches(body)
  if (!Number.isFinite(body.best.size[0])) return
  move[0] = 0
  for (let b = 0; b < tips.length; b++)
    if (branches[b].counts) measureMove(body, branches[b], IkTracking, tips[b])
  const hasLimits = IkTracking.speedLimits[findStrictest(tracker, IkTracking)] !== 0
  // With no time to move in, or nothing new to move for, an update only reports.
  if (dt === 0 && (hasLimits || move[0] < NO_MOVE)) {
    body.values.set(tracker.from)
    report(scene, tracker)
    return
  }

  const isSmallMove = move[0] <= SMALL_MOVE
  solveBody(body, isSmallMove ? FOLLOWING : JUMPING)
  if (body.best.size[1] <= 1) {
    for (let b = 0; b < tips.length; b++) IkTracking.stuckUpdates[tips[b]] = 0
    if (dt > 0) pullToPosture(scene, tracker, hasLimits, dt)
  } else tryDetours(tracker, IkTracking, dt)
  measureBranches(body)
  for (let b = 0; b < tips.length; b++) if (branches[b].counts) storeGap(branches[b], IkTracking, tips[b])

  limitGroupStep(scene, tracker, isSmallMove, dt)
  storeBody(body)
  report(scene, tracker)
}
