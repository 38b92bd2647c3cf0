import type { EntityId, World } from 'bitecs'
import { checkNotNegative, reject } from '#core/checks.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import type { RealArray } from '../../storage/columns.js'
import { include } from '../../storage/slot-set.js'
import { createMovedReader } from '../moved/stamps.js'
import { propagateTransforms, updateTransforms } from '../update.js'
import { blenderOf } from './blender.js'

/** The options of `createFixedStep`. */
export interface FixedStepOptions {
  /** Ticks per second: 60 unless given. */
  rate?: number
  /** The most ticks in one frame: a quarter of a second's worth unless given. Time beyond that is dropped. */
  maxTicks?: number
  /** Your simulation. Each tick calls it with the step in seconds, and then `updateTransforms`. */
  tick?: (dt: number) => void
  /**
   * Runs after that update, for work that needs its results, such as physics and foot IK. What it writes
   * belongs to the same tick: joints, constraints and world matrices are then brought up to date.
   */
  afterTick?: (dt: number) => void
}

/** Runs a world at a fixed rate. Made by `createFixedStep`. */
export interface FixedStep<Real extends RealArray = Float32Array> {
  /** The world matrices to draw, laid out as `WorldMatrix.data`. They trail the simulation by one tick. */
  readonly matrices: Real
  /** How far those are from the tick before last to the last one: 0 to 1. */
  readonly alpha: number
  /**
   * Call once a frame with the seconds that have passed. It runs the ticks that are due, writes
   * `matrices`, and returns the number of ticks.
   *
   * @throws RangeError if `dt` is negative or not finite.
   */
  advance(dt: number): number
}

/** Frame times that add up to a tick must give one, however they round. */
const SLACK = 1e-9

/** Those that follow from state alone. A clip would overwrite what was written on top of it. */
const FOLLOWING_SYSTEMS = ['startConstraints', 'joints', 'chains', 'constraints']

function followWrites(scene: Scene): void {
  adoptParents(scene)
  for (let i = 0; i < FOLLOWING_SYSTEMS.length; i++) scene.systems[FOLLOWING_SYSTEMS[i]]?.(scene, 0)
  propagateTransforms(scene.world)
}

/**
 * Runs a world at a fixed rate inside your own loop, and gives smooth matrices between ticks. Positions
 * and scales are blended by lerp, rotations by slerp, and joints by their value. Use one for a world.
 *
 * @throws RangeError if an option is not valid.
 */
export function createFixedStep<Real extends RealArray = Float32Array>(
  world: World,
  options: FixedStepOptions = {},
): FixedStep<Real> {
  const scene = sceneOf(world)
  const { rate = 60, maxTicks = Math.max(Math.ceil(rate / 4), 2), tick, afterTick } = options
  if (!(Number.isFinite(rate) && rate > 0)) reject('rate', 'a finite number above 0', rate)
  if (!(Number.isInteger(maxTicks) && maxTicks > 0)) reject('maxTicks', 'a whole number above 0', maxTicks)
  for (const [name, callback] of Object.entries({ tick, afterTick }))
    if (callback !== undefined && typeof callback !== 'function') reject(name, 'a function', callback)
  const step = 1 / rate
  const { matrices, alpha, history, draw } = blenderOf(scene)
  const { remember, takeInJumps } = history
  alpha[0] = 0
  takeInJumps(true)
  remember()
  draw()
  const [frameReader, tickReader, afterTickReader] = [0, 1, 2].map(() => createMovedReader(scene))

  function runTick(): void {
    remember()
    if (tick) {
      tickReader.list()
      tick(step)
    }
    updateTransforms(world, step)
    if (afterTick) {
      afterTickReader.list()
      afterTick(step)
      followWrites(scene)
    }
    takeInJumps(false)
  }

  return {
    matrices: matrices as Real,
    get alpha() {
      return alpha[0]
    },
    advance(dt) {
      checkNotNegative('dt', dt)
      if (sceneOf(world) !== scene) throw new Error('The world was reset. Call createFixedStep() again.')
      const due = alpha[0] + Math.min(dt * rate, 1e9)
      const whole = Math.floor(due + SLACK)
      alpha[0] = Math.max(due - whole, 0)
      const ticks = Math.min(whole, maxTicks)
      frameReader.skip()
      try {
        takeInJumps(true)
        for (let i = 0; i < ticks; i++) runTick()
      } finally {
        frameReader.list()
      }
      draw()
      return ticks
    },
  }
}

/**
 * Has a fixed step draw an entity where it now is, with no streak from where it was. Call it in the
 * tick that moves the entity, before or after the move. New and reparented entities need no call.
 */
export function teleport(world: World, eid: EntityId): void {
  const scene = sceneOf(world)
  include(scene.teleported, sceneSlot(scene, eid))
}
