import type { EntityId, World } from 'bitecs'
import { readVector } from '#core/arguments.js'
import { checkChoice, checkNotNegative } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { adoptParents } from '../hierarchy/direct-writes.js'
import { storeVector } from '../storage/access.js'
import { clear, has } from '../storage/slot-set.js'
import { defineFeature, type Store, slotOf, storeOf } from '../storage/store.js'
import { join, track } from '../storage/track.js'
import { claimRotation } from '../transform/drivers.js'
import { checkStorable } from '../transform/pose.js'
import { LOCAL, PARENT, type Space, spaceCode, WORLD } from '../transform/spaces.js'
import { spinInWorldAxes } from './world-spin.js'

const velocity = new Float64Array(3)

export const spinFeature = /* @__PURE__ */ defineFeature((store) => {
  const { Spin, spins } = store.columns
  store.drivers.push({ name: 'Spin', component: Spin, drives: (slot) => has(spins, slot) })
  return track(store, {
    name: 'Spin',
    component: Spin,
    members: spins,
    reset(slot) {
      Spin.x[slot] = Spin.y[slot] = Spin.z[slot] = Spin.space[slot] = 0
    },
    check(values, _slot, eid) {
      checkChoice('Spin.space', values.space, [LOCAL, PARENT, WORLD])
      claimRotation(store, eid, 'Spin', Spin)
    },
  })
})

/**
 * Has every update turn an entity where it stands, exactly for any step. A second call replaces the first.
 *
 * @param angularVelocity - The axis, with a length in radians per second.
 * @param space - The axes that `angularVelocity` is given in.
 * @throws Error if something else drives the entity's rotation.
 */
export function addSpin(
  world: World,
  eid: EntityId,
  angularVelocity: ReadonlyNumbers,
  space: Space = 'local',
): void {
  const store = storeOf(world)
  const slot = slotOf(store, eid)
  const { Spin } = store.columns
  checkStorable(store, 'angularVelocity', readVector(velocity, 'angularVelocity', angularVelocity))
  const code = spaceCode('space', space)
  claimRotation(store, eid, 'Spin', Spin)
  storeVector(Spin, slot, velocity)
  Spin.space[slot] = code
  join(store, eid, spinFeature(store))
}

export function runSpins(store: Store, dt: number): void {
  store.kernels.findWorldSpins()
  spinInWorldAxes(store, dt)
  store.kernels.spin(dt)
  clear(store.columns.worldSpins)
}

/** The spin system alone: turns every spinning entity by `dt` seconds. */
export function updateSpins(world: World, dt: number): void {
  const store = storeOf(world)
  checkNotNegative('dt', dt)
  adoptParents(store)
  runSpins(store, dt)
}
