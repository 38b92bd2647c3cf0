import type { EntityId, World } from 'bitecs'
import { readVector } from '#core/arguments.js'
import { checkChoice, checkNotNegative } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { attachTracked } from '../../bitecs/track.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { checkStorable } from '../../scene/poses/local-pose.js'
import { LOCAL, PARENT, type Space, spaceCode, WORLD } from '../../scene/poses/spaces.js'
import type { Traits } from '../../scene/state/driver.js'
import { ADJUSTS, SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { ROTATION } from '../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { slotOf } from '../../scene/state/slots.js'
import { storeVector } from '../../storage/access.js'
import { createColumns } from '../../storage/columns.js'
import { clear } from '../../storage/slot-set.js'
import type { SpinKernelColumns } from './columns.js'
import { SPIN_COLUMNS } from './columns.js'
import { createSpinKernels } from './kernels.js'
import { listLineage, type Plan } from './lineage.js'

const SPIN: Traits = { name: 'Spin', parts: ROTATION, effect: SETS, allows: ADJUSTS }

const velocity = new Float64Array(3)

export const spinFeature = /* @__PURE__ */ defineFeature((scene) => {
  const columns: SpinKernelColumns = { ...scene.columns, ...createColumns(scene.storage, SPIN_COLUMNS) }
  const { Spin, spins } = columns
  const plan: Plan = { shape: -1, count: 0 }
  scene.systems.spins = runSpins
  const tracked = defineComponent(scene, {
    name: 'Spin',
    component: Spin,
    members: spins,
    driver: { traits: SPIN },
    reset(slot) {
      Spin.x[slot] = Spin.y[slot] = Spin.z[slot] = Spin.space[slot] = 0
    },
    check(values, _slot, eid) {
      checkChoice('Spin.space', values.space, [LOCAL, PARENT, WORLD])
      claimParts(scene, eid, SPIN)
    },
    leave() {
      plan.shape = -1
    },
  })
  return { columns, tracked, plan, kernels: createSpinKernels(scene.storage, columns) }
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
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { columns, tracked } = spinFeature(scene)
  const { Spin } = columns
  checkStorable(scene, 'angularVelocity', readVector(velocity, 'angularVelocity', angularVelocity))
  const code = spaceCode('space', space)
  claimParts(scene, eid, SPIN)
  storeVector(Spin, slot, velocity)
  Spin.space[slot] = code
  attachTracked(scene, eid, tracked)
}

function runSpins(scene: Scene, dt: number): void {
  const { columns, kernels, plan } = spinFeature(scene)
  kernels.findWorldSpins()
  kernels.orient(listLineage(scene, columns, plan))
  kernels.spin(dt)
  clear(columns.worldSpins)
}

/** The spin system alone: turns every spinning entity by `dt` seconds. */
export function updateSpins(world: World, dt: number): void {
  const scene = sceneOf(world)
  checkNotNegative('dt', dt)
  adoptParents(scene)
  runSpins(scene, dt)
}
