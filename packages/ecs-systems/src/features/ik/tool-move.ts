import { checkChoice } from '#core/checks.js'
import { slide } from '#core/math/arc.js'
import { followScrew } from '#core/math/screw.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { detach } from '../../bitecs/entities.js'
import { pointAt } from '../../bitecs/references.js'
import { entityAt } from '../../bitecs/registry.js'
import { attachTracked } from '../../bitecs/track.js'
import { defineComponent } from '../../scene/poses/drivers.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createColumns } from '../../storage/columns.js'
import { has, nextMember } from '../../storage/slot-set.js'
import { oneByOne } from '../constraints/constraint.js'
import { addConstraint, replan } from '../constraints/schedule.js'
import { checkUnclaimed, toolMovesOf } from '../joints/claims.js'
import { jointColumns } from '../joints/component.js'
import { topSpeed } from '../joints/speed-limit.js'
import { hasEnded, type MoveOptions, readTiming, startClock, tick } from '../joints/timing.js'
import { type Chain, checkChain, type IkChain } from './chain.js'
import { TOOL_MOVE_COLUMNS, type ToolMoveColumns } from './columns.js'
import { checkBaseStays, createDrivenChains, tipOf } from './driven-chains.js'
import { createGoal, type IkOptions, readOptions, readTarget } from './goal.js'
import { loadArm, storeValues } from './load-arm.js'
import { solveArm } from './solve.js'

export interface ToolMoveOptions extends MoveOptions {
  /** `'line'`, the default, goes straight while it slerps. `'screw'` turns about and slides along one fixed line. */
  path?: 'line' | 'screw'
  /** Leaves the tool's rotation free, as an arm with few joints needs. */
  positionOnly?: boolean
}

const PATHS: readonly ToolMoveOptions['path'][] = ['line', 'screw']
const WHOLE_POSE: IkOptions = { restarts: 'never' }
const POSITION_ONLY: IkOptions = { ...WHOLE_POSE, rotationWeight: 0 }
const TOLERANCE = 1e-6
/** A move is tried out, and followed, in steps of no more than one part in this many. */
const STEPS = 200
/** Covers a joint speed that peaks between two of those steps. */
const SPEED_MARGIN = 1.02

const goal = /* @__PURE__ */ createGoal()
const endPosition = new Float64Array(3)
const endRotation = new Float64Array(4)
const share = new Float64Array(1)
const arrival = new Float64Array(1)

/** Solves a loaded arm for the point `share[0]` of the path. */
function solveAlong(chain: Chain, poses: readonly number[], screw: number): boolean {
  const { position, rotation } = goal
  for (let i = 0; i < 4; i++) {
    rotation[i] = poses[3 + i]
    endRotation[i] = poses[10 + i]
  }
  for (let i = 0; i < 3; i++) {
    endPosition[i] = poses[7 + i]
    position[i] = screw ? poses[i] : poses[i] + share[0] * (endPosition[i] - poses[i])
  }
  goal.tolerance[0] = TOLERANCE
  if (screw) followScrew(rotation, position, endRotation, endPosition, share)
  else slide(rotation, endRotation, share)
  return solveArm(chain, goal).converged
}

function advance(chain: Chain, ToolMove: ToolMoveColumns, dt: number): void {
  const tip = tipOf(chain)
  readOptions(goal, ToolMove.positionOnly[tip] ? POSITION_ONLY : WHOLE_POSE)
  loadArm(chain)
  tick(share, ToolMove, tip, 0)
  tick(arrival, ToolMove, tip, dt)
  // A long frame goes through the same small steps as the trial did, so it cannot land on another solution.
  do {
    share[0] = Math.min(share[0] + 1 / STEPS, arrival[0])
    solveAlong(chain, ToolMove.poses[tip], ToolMove.screw[tip])
  } while (share[0] < arrival[0])
  storeValues(chain, chain.arm.values)
}

export const toolMoveFeature = /* @__PURE__ */ defineFeature((scene) => {
  const { ToolMove, toolMoveQueue } = createColumns(scene.storage, TOOL_MOVE_COLUMNS)
  const members = toolMovesOf(scene)
  const chains = createDrivenChains(scene, ToolMove.base, members)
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
      if (chain) advance(chain, ToolMove, dt)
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
      ToolMove.base[slot] = 0
      ToolMove.poses[slot] = []
      startClock(ToolMove, slot, 0, 0)
    },
    changed: (slot) => setBase(slot, ToolMove.base[slot]),
    leave: (slot) => setBase(slot, 0),
  })
  return { ToolMove, tracked, setBase }
})

/** Follows the path without moving the joints, and returns the least duration that keeps them within their speeds. */
function tryOut(
  chain: Chain,
  poses: readonly number[],
  screw: number,
  smooth: number,
  maxSpeed?: number,
): number {
  const { values } = chain.arm
  const speeds = chain.variables.map((slot) => Math.min(topSpeed(chain.scene, slot), maxSpeed ?? Infinity))
  let duration = 0
  for (let step = 1; step <= STEPS; step++) {
    const t = step / STEPS
    const before = values.slice()
    share[0] = smooth ? t * t * (3 - 2 * t) : t
    if (!solveAlong(chain, poses, screw)) {
      throw new RangeError(
        `The tool cannot follow this path: it leaves the arm's reach or limits ${Math.round(100 * share[0])}% of the way along.`,
      )
    }
    for (const [i, speed] of speeds.entries())
      duration = Math.max(duration, (STEPS * Math.abs(values[i] - before[i])) / speed)
  }
  return SPEED_MARGIN * duration
}

/**
 * Moves a chain's tip to a world matrix along a straight line or a screw, as soon as the joints' speed
 * limits and `duration` allow. It tries the whole path first, and replaces a move that is under way.
 * The tip has the `ToolMove` component until it arrives; remove that to stop it.
 *
 * @returns The time that the move takes, in seconds.
 * @throws RangeError if the arm cannot follow the path. Nothing moves then.
 * @throws Error if something else drives the joints, or they move their own base through a constraint.
 */
export function moveTool(
  chain: IkChain,
  targetWorldMatrix: ReadonlyNumbers,
  options: ToolMoveOptions = {},
): number {
  const checked = checkChain(chain)
  const { scene, arm, claimed } = checked
  const tip = tipOf(checked)
  const { duration, smooth } = readTiming(options)
  const screw = checkChoice('path', options.path ?? 'line', PATHS)
  // The tip's own claim is an IK target's, unless it comes from the move that this one replaces.
  checkUnclaimed(scene, claimed, has(toolMovesOf(scene), tip) ? tip : 0)
  checkBaseStays(checked)
  readOptions(goal, options.positionOnly ? POSITION_ONLY : WHOLE_POSE)
  readTarget(goal, loadArm(checked), 'targetWorldMatrix', targetWorldMatrix)
  const poses = [...arm.position, ...arm.orientation.subarray(0, 4), ...goal.position, ...goal.rotation]
  const time = Math.max(duration, tryOut(checked, poses, screw, smooth, options.maxSpeed))

  const { ToolMove, tracked, setBase } = toolMoveFeature(scene)
  ToolMove.poses[tip] = poses
  ToolMove.screw[tip] = screw
  ToolMove.positionOnly[tip] = options.positionOnly ? 1 : 0
  for (const slot of checked.variables) jointColumns(scene).Joint.velocity[slot] = 0
  startClock(ToolMove, tip, Math.max(time, Number.MIN_VALUE), smooth)
  setBase(tip, chain.base)
  attachTracked(scene, chain.tip, tracked)
  return time
}
