import { checkChoice } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { detach } from '../../../bitecs/entities.js'
import { pointAt } from '../../../bitecs/references.js'
import { entityAt } from '../../../bitecs/registry.js'
import { attachTracked } from '../../../bitecs/track.js'
import { defineComponent } from '../../../scene/poses/drivers.js'
import { defineFeature } from '../../../scene/state/feature.js'
import type { Scene } from '../../../scene/state/scene.js'
import { createColumns } from '../../../storage/columns.js'
import { has, nextMember } from '../../../storage/slot-set.js'
import { oneByOne } from '../../constraints/constraint.js'
import { addConstraint, replan } from '../../constraints/schedule.js'
import { accelerationLimitFeature } from '../../joints/acceleration-limit.js'
import { checkUnclaimed, toolMovesOf } from '../../joints/claims.js'
import { jointColumns } from '../../joints/component.js'
import { jointMoveFeature, readJointMove } from '../../joints/move.js'
import {
  chooseRamps,
  createPace,
  describeLimits,
  handoverOf,
  needsPlan,
  type Pace,
  type ToolHandover,
} from '../../joints/pace.js'
import { definePlans, type Plans } from '../../joints/plan.js'
import { limitOf } from '../../joints/rate-limit.js'
import { speedLimitFeature } from '../../joints/speed-limit.js'
import { hasEnded, type MoveOptions, readEasing, readTiming, startClock, tick } from '../../joints/timing.js'
import { countTracks, nextTrack, sampleTrack } from '../../joints/track.js'
import { type Chain, checkChain, type IkChain } from '../arms/chain.js'
import { type IkOptions, readOptions, readTarget } from '../arms/goal.js'
import { loadArm, storeValues } from '../arms/load-arm.js'
import { checkBaseStays, createDrivenChains, tipOf } from '../driven/driven-chains.js'
import { TOOL_MOVE_COLUMNS, type ToolMoveColumns } from './columns.js'
import { pathGoal, STEPS, share, solveAlong, timeEasedPath, traceJointPath } from './tool-path.js'
import { planToolTracks } from './tool-tracks.js'

/** The options of `moveTool`. */
export interface ToolMoveOptions extends MoveOptions {
  /** `'line'`, the default, goes straight while it slerps. `'screw'` turns about and slides along one fixed line. */
  path?: 'line' | 'screw'
  /** Leaves the tool's rotation free, as an arm with few joints needs. */
  positionOnly?: boolean
  /** As in `solveIk`: three numbers weigh the world's axes apart, and 0 leaves one free. */
  positionWeight?: number | ReadonlyNumbers
  /** As in `solveIk`: `[1, 1, 0]` lets the tool roll about its z, as an arm with five joints needs. */
  rotationWeight?: number | ReadonlyNumbers
}

const PATHS: readonly ToolMoveOptions['path'][] = ['line', 'screw']
const WHOLE_POSE: IkOptions = { restarts: 'never' }
const POSITION_ONLY: IkOptions = { ...WHOLE_POSE, rotationWeight: 0 }
/** A request starts with the weights. */
const WEIGHTS = 6

const arrival = new Float64Array(1)
const sample = new Float64Array(3)

/** Loads the arm, and the weights of its move. */
function loadMove(chain: Chain, ToolMove: ToolMoveColumns, plans: Plans): void {
  const tip = tipOf(chain)
  const request = plans.requestOf(tip)
  readOptions(pathGoal, ToolMove.positionOnly[tip] ? POSITION_ONLY : WHOLE_POSE)
  if (request.length >= WEIGHTS) for (let i = 0; i < WEIGHTS; i++) pathGoal.weights[i] = request[i]
  loadArm(chain)
}

/** Whether there is a track for each joint. An eased move has none, and the chain may have changed since. */
function hasTracks({ variables }: Chain, tracks: readonly number[]): boolean {
  return countTracks(tracks) === variables.length
}

function advance(chain: Chain, ToolMove: ToolMoveColumns, plans: Plans, dt: number): void {
  const tip = tipOf(chain)
  const tracks = plans.tracksOf(tip)
  const { values } = chain.arm
  tick(share, ToolMove, tip, 0)
  tick(arrival, ToolMove, tip, dt)
  if (hasTracks(chain, tracks)) {
    for (let i = 0, start = 0; i < values.length; i++, start = nextTrack(tracks, start))
      values[i] = sampleTrack(sample, tracks, start, ToolMove.elapsed, tip)[0]
  } else {
    loadMove(chain, ToolMove, plans)
    // A damaged clock may point anywhere, and the loop below must end.
    share[0] = Math.max(share[0], 0)
    arrival[0] = Math.min(Math.max(arrival[0], 0), 1)
    // A long frame goes through the same small steps as the trial did, so it cannot land on another solution.
    do {
      share[0] = Math.min(share[0] + 1 / STEPS, arrival[0])
      solveAlong(chain, ToolMove.poses[tip], ToolMove.screw[tip])
    } while (share[0] < arrival[0])
  }
  storeValues(chain, values)
}

/** Writes the speeds and ramps that a tool move gives its joints, whose paces are in the chain's order. */
function readToolMove(paces: readonly Pace[], chain: Chain, ToolMove: ToolMoveColumns, plans: Plans): void {
  const tip = tipOf(chain)
  const tracks = plans.tracksOf(tip)
  if (hasEnded(ToolMove, tip)) return
  if (hasTracks(chain, tracks)) {
    for (let i = 0, start = 0; i < paces.length; i++, start = nextTrack(tracks, start)) {
      sampleTrack(sample, tracks, start, ToolMove.elapsed, tip)
      paces[i].speed = sample[1]
      paces[i].ramp = sample[2]
    }
    return
  }
  const { rate, ramp } = readEasing(ToolMove, tip)
  if (rate === 0) return
  loadMove(chain, ToolMove, plans)
  const now = tick(share, ToolMove, tip, 0)[0]
  const ends = [Math.max(now - 1 / STEPS, 0), Math.min(now + 1 / STEPS, 1)]
  const [before, after] = ends.map((end) => {
    share[0] = end
    solveAlong(chain, ToolMove.poses[tip], ToolMove.screw[tip])
    return chain.arm.values.slice()
  })
  for (const [i, pace] of paces.entries()) {
    const slope = (after[i] - before[i]) / (ends[1] - ends[0])
    const top = limitOf(speedLimitFeature(chain.scene), pace.slot)
    pace.speed = Math.min(Math.max(rate * slope, -top), top)
    pace.ramp = ramp * Math.abs(slope)
  }
}

export const toolMoveFeature = /* @__PURE__ */ defineFeature((scene) => {
  const { ToolMove, toolMoveQueue } = createColumns(scene.storage, TOOL_MOVE_COLUMNS)
  const members = toolMovesOf(scene)
  const chains = createDrivenChains(scene, ToolMove.base, members)
  const plans = definePlans(scene, 'ToolMovePlan')
  const unprepared = new Set<number>()
  const setBase = (slot: number, base: number): void => {
    pointAt(chains.bases, slot, base)
    chains.constraint.prepare(slot)
    replan(scene)
  }
  addConstraint(scene, {
    name: 'ToolMove',
    targets: [],
    ...chains.constraint,
    ...oneByOne(toolMoveQueue, (tip, dt) => {
      const chain = chains.movingChain(tip)
      if (chain) advance(chain, ToolMove, plans, dt)
    }),
    finish() {
      for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
        if (hasEnded(ToolMove, slot) || !chains.constraint.prepare(slot))
          detach(scene, entityAt(scene, slot), ToolMove)
      }
    },
  })
  const tracked = defineComponent(scene, {
    name: 'ToolMove',
    component: ToolMove,
    needsTransform: true,
    members,
    reset(slot) {
      unprepared.add(slot)
      ToolMove.base[slot] = 0
      ToolMove.poses[slot] = []
      startClock(ToolMove, slot, 0, 0)
    },
    changed(slot) {
      plans.drop(slot)
      setBase(slot, ToolMove.base[slot])
    },
    leave(slot) {
      unprepared.delete(slot)
      setBase(slot, 0)
      plans.drop(slot)
    },
  })
  const handover: ToolHandover = {
    claimJoints() {
      for (const tip of unprepared) chains.constraint.prepare(tip)
      unprepared.clear()
    },
    readPaces(paces, tip) {
      const chain = chains.constraint.prepare(tip) && chains.movingChain(tip)
      if (!chain) return true
      const own = chain.variables.map(
        (slot) => paces.find((pace) => pace.slot === slot) ?? createPace(scene, slot),
      )
      readToolMove(own, chain, ToolMove, plans)
      return own.every((pace) => paces.includes(pace))
    },
    stop: (tip) => detach(scene, entityAt(scene, tip), ToolMove),
  }
  handoverOf(scene).tools = handover
  return { ToolMove, tracked, plans, handover, setBase, chains }
})

/** A move from a lower base would stop the joints above it at once. */
function checkNoneAbandoned(chain: Chain): void {
  const { scene, variables } = chain
  const accelerations = accelerationLimitFeature(scene)
  const abandoned = toolMoveFeature(scene)
    .chains.movingChain(tipOf(chain))
    ?.variables.find((slot) => !variables.includes(slot) && limitOf(accelerations, slot) < Infinity)
  if (!abandoned) return
  throw new Error(
    `The ToolMove of entity ${chain.tip} drives the joint of entity ${entityAt(scene, abandoned)}, which the new chain would leave to stop beyond its acceleration limit. Wait for that move to end, or remove that component first.`,
  )
}

/** Reads how the joints are moving, and returns those with a joint move, which gives way. It throws if another driver does not. */
function takeOver(scene: Scene, chain: Chain, paces: readonly Pace[]): number[] {
  const { handover } = toolMoveFeature(scene)
  const { members } = jointMoveFeature(scene).tracked
  const tip = tipOf(chain)
  const replaces = has(toolMovesOf(scene), tip)
  handover.claimJoints()
  // The tip's own claim is an IK target's, unless it comes from the move that this one replaces.
  checkUnclaimed(
    scene,
    chain.claimed.filter((slot) => !has(members, slot)),
    replaces ? tip : 0,
  )
  if (replaces && !handover.readPaces(paces, tip)) checkNoneAbandoned(chain)
  for (const pace of paces) readJointMove(pace, scene)
  return chain.claimed.filter((slot) => has(members, slot))
}

/** The time that a move takes, and the joints' tracks, of which there are none if it can follow its easing. */
function planMove(
  chain: Chain,
  paces: readonly Pace[],
  poses: readonly number[],
  screw: number,
  { duration, smooth }: { duration: number; smooth: number },
): { time: number; tracks: number[] } {
  const mayEase = !needsPlan(
    paces,
    paces.map(() => 1),
    smooth,
  )
  const time = mayEase ? timeEasedPath(chain, paces, poses, screw, smooth, duration) : Number.NaN
  if (time >= 0) return { time, tracks: [] }
  loadArm(chain)
  const path = traceJointPath(chain, poses, screw)
  const { points } = path
  const distances = paces.map((_, i) =>
    points.reduce((sum, point, k) => sum + Math.abs(point[i] - points[Math.max(k - 1, 0)][i]), 0),
  )
  return chooseRamps(paces, distances, duration)
    ? planToolTracks(path, paces, duration)
    : { time: 0, tracks: [] }
}

/**
 * Moves a chain's tip to a world matrix along a straight line or a screw, as soon as the joints' speed and
 * acceleration limits and `duration` allow. It tries the whole path first. It replaces a move that is under
 * way and carries its speed on, curving onto the new path, while the same call again leaves that move alone.
 * The tip has the `ToolMove` component until it arrives; remove that to stop it at once.
 *
 * @returns The time until the tip arrives, in seconds.
 * @throws RangeError if the arm cannot follow the path. Nothing changes then.
 * @throws Error if an IK target or another tip's move drives the joints, or they move their own base through a constraint.
 */
export function moveTool(
  chain: IkChain,
  targetWorldMatrix: ReadonlyNumbers,
  options: ToolMoveOptions = {},
): number {
  const checked = checkChain(chain)
  const { scene, arm, variables } = checked
  const tip = tipOf(checked)
  const timing = readTiming(options)
  const { duration, smooth } = timing
  const screw = checkChoice('path', options.path ?? 'line', PATHS)
  const paces = variables.map((slot) => createPace(scene, slot, options.maxSpeed))
  const jointMoves = takeOver(scene, checked, paces)
  checkBaseStays(checked)
  const { positionWeight, positionOnly } = options
  readOptions(pathGoal, {
    ...WHOLE_POSE,
    positionWeight,
    rotationWeight: positionOnly ? 0 : options.rotationWeight,
  })
  readTarget(pathGoal, loadArm(checked), 'targetWorldMatrix', targetWorldMatrix)
  const { weights, position, rotation } = pathGoal
  const { ToolMove, tracked, plans, setBase } = toolMoveFeature(scene)
  // With the base's matrix, since a goal that stays is a new one to an arm that was carried elsewhere.
  const request = [
    ...weights,
    ...position,
    ...rotation,
    ...arm.base,
    screw,
    duration,
    smooth,
    ...paces.flatMap(describeLimits),
  ]
  if (has(tracked.members, tip) && !hasEnded(ToolMove, tip) && plans.isFor(tip, request))
    return ToolMove.duration[tip] - ToolMove.elapsed[tip]

  const poses = [...arm.position, ...arm.orientation.subarray(0, 4), ...position, ...rotation]
  const leavesRotation = weights[3] + weights[4] + weights[5] === 0
  const { time, tracks } = planMove(checked, paces, poses, screw, timing)
  for (const slot of jointMoves) detach(scene, entityAt(scene, slot), jointMoveFeature(scene).JointMove)
  ToolMove.poses[tip] = poses
  ToolMove.screw[tip] = screw
  ToolMove.positionOnly[tip] = leavesRotation ? 1 : 0
  for (const slot of checked.variables) jointColumns(scene).Joint.velocity[slot] = 0
  startClock(ToolMove, tip, Math.max(time, Number.MIN_VALUE), smooth)
  setBase(tip, chain.base)
  plans.store(tip, request, tracks)
  attachTracked(scene, chain.tip, tracked)
  return time
}
