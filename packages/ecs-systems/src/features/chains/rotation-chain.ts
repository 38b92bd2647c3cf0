import { type EntityId, hasComponent, type World } from 'bitecs'
import { readDirection, readPairOrVector, write } from '#core/arguments.js'
import { checkChoice, checkFinite, checkNotNegative, checkRoom, reject } from '#core/checks.js'
import { ORIGIN } from '#core/math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { attachTracked } from '../../bitecs/track.js'
import { thaw } from '../../scene/hierarchy/freezing.js'
import { claimParts } from '../../scene/poses/drivers.js'
import { createMotion, mapLine } from '../../scene/poses/line-motion.js'
import { PARENT, spaceChange, WORLD } from '../../scene/poses/spaces.js'
import { flattened } from '../../scene/poses/world-frame.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { sceneSlot, slotOf } from '../../scene/state/slots.js'
import { has } from '../../storage/slot-set.js'
import { CHAIN, chainFeature, checkCompound, checkSteps, restOf, runChains, toDoubles } from './component.js'
import { writePose } from './kernels.scalar.js'
import { outdateRecord } from './records.js'
import { currentLine } from './steps.js'

/** Whether each step's line stays put, is carried by the steps before it, or is halfway between. */
export type ChainAxes = 'fixed' | 'follower' | 'semitangential'

/** One turn of a rotation chain. */
export interface ChainStep {
  /** A point of the line, in the parent's space: its origin unless given. */
  point?: ReadonlyNumbers
  /** The direction of the line, in the parent's space, while every angle is 0. */
  axis: ReadonlyNumbers
  /** In radians: 0 unless given. */
  angle?: number
  /** In radians per second: 0 unless given. */
  velocity?: number
}

/** The options of `addRotationChain`. */
export interface RotationChainOptions {
  axes: ChainAxes
  /** In the order they are applied. */
  steps: readonly ChainStep[]
}

const AXES: readonly ChainAxes[] = ['fixed', 'follower', 'semitangential']

const motion = /* @__PURE__ */ createMotion()

/**
 * Drives an entity by a list of turns about lines. Its local pose now is its rest pose. A second call
 * replaces the steps, and keeps that rest pose.
 *
 * @throws RangeError if there are no steps, an axis is zero, or semitangential lines share no point.
 * @throws Error if something else drives the entity's rotation.
 */
export function addRotationChain(world: World, eid: EntityId, options: RotationChainOptions): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { columns, records, tracked } = chainFeature(scene)
  const { RotationChain } = columns
  const axes = checkChoice('axes', options?.axes, AXES)
  if (!(options.steps?.length > 0)) reject('steps', 'a list of at least one step', options.steps)
  const [lines, angles, velocities]: number[][] = [[], [], []]
  for (const [i, step] of options.steps.entries()) {
    readDirection(motion.turn, `steps[${i}].axis`, step?.axis)
    const { point = ORIGIN, angle = 0, velocity = 0 } = step
    readPairOrVector(motion.point, `steps[${i}].point`, point)
    checkFinite(`steps[${i}].angle`, angle)
    checkFinite(`steps[${i}].velocity`, velocity)
    lines.push(...motion.point, ...motion.turn.subarray(0, 3))
    angles.push(angle)
    velocities.push(velocity)
  }
  checkSteps(axes, lines, angles)
  claimParts(scene, eid, CHAIN)

  if (!hasComponent(world, eid, tracked.component)) RotationChain.rest[slot] = restOf(scene, slot)
  RotationChain.axes[slot] = axes
  RotationChain.lines[slot] = toDoubles(lines)
  RotationChain.angles[slot] = toDoubles(angles)
  RotationChain.velocities[slot] = toDoubles(velocities)
  outdateRecord(records, slot)
  thaw(scene, slot)
  writePose(columns, slot)
  attachTracked(scene, eid, tracked)
}

function stepSlot(scene: Scene, eid: EntityId, step: number): number {
  const slot = sceneSlot(scene, eid)
  const { RotationChain, chains } = chainFeature(scene).columns
  if (!has(chains, slot))
    throw new Error(`Entity ${eid} has no rotation chain. Call addRotationChain() on it first.`)
  const count = RotationChain.angles[slot].length
  if (!(Number.isInteger(step) && step >= 0 && step < count))
    reject('step', `an index from 0 to ${count - 1}`, step)
  return slot
}

/**
 * Sets the angle of one step, counted from 0, in radians.
 *
 * @throws RangeError if there is no such step, or semitangential steps would have no compound.
 */
export function setChainAngle(world: World, eid: EntityId, step: number, angle: number): void {
  const scene = sceneOf(world)
  const slot = stepSlot(scene, eid, step)
  checkFinite('angle', angle)
  const { axes, lines, angles } = chainFeature(scene).columns.RotationChain
  const before = angles[slot][step]
  angles[slot][step] = angle
  try {
    checkCompound(axes[slot], lines[slot], angles[slot])
  } catch (error) {
    angles[slot][step] = before
    throw error
  }
  thaw(scene, slot)
}

/** Sets the velocity of one step, counted from 0, in radians per second. */
export function setChainVelocity(world: World, eid: EntityId, step: number, velocity: number): void {
  const scene = sceneOf(world)
  const slot = stepSlot(scene, eid, step)
  checkFinite('velocity', velocity)
  chainFeature(scene).columns.RotationChain.velocities[slot][step] = velocity
}

/** Writes a point and the unit direction, in the world, of the line that a step turns about now. */
export function getChainLine(
  outPoint: Numbers,
  outAxis: Numbers,
  world: World,
  eid: EntityId,
  step: number,
): void {
  const scene = sceneOf(world)
  const slot = stepSlot(scene, eid, step)
  const { axes, lines, angles } = chainFeature(scene).columns.RotationChain
  const toWorld = spaceChange(scene, slot, PARENT, WORLD)
  if (!mapLine(currentLine(motion, axes[slot], lines[slot], angles[slot], step), toWorld))
    throw flattened(eid)
  checkRoom(outAxis, 3, 'outAxis')
  write(outPoint, motion.point, 3)
  write(outAxis, motion.turn, 3)
}

/** The rotation chain system alone: moves each angle by its velocity over `dt` seconds, and writes the local poses. */
export function updateRotationChains(world: World, dt: number): void {
  checkNotNegative('dt', dt)
  runChains(sceneOf(world), dt)
}
