/** Who may write which part of a pose. */

import { type EntityId, hasComponent } from 'bitecs'
import { entityAt } from '../../bitecs/registry.js'
import type { Tracked } from '../../bitecs/track.js'
import { trackComponent } from '../../bitecs/track.js'
import { has } from '../../storage/slot-set.js'
import type { ComponentDriver, Driver, Traits } from '../state/driver.js'
import { POSITION, ROTATION } from '../state/pose.js'
import type { Scene } from '../state/scene.js'

/** The parts of `slot` that a driver writes now. A prefab is in no set, so its components tell. */
export function drivenParts(scene: Scene, slot: number, driver: ComponentDriver): number {
  const { traits, members, component } = driver
  if (!has(scene.columns.transforms, slot))
    return hasComponent(scene.world, entityAt(scene, slot), component) ? traits.parts : 0
  if (driver.partsAt) return driver.partsAt(slot)
  return has(members, slot) ? traits.parts : 0
}

/** The parts of `slot` that drivers with one of `effects` write. */
export function partsUnder(scene: Scene, slot: number, effects: number): number {
  const { drivers } = scene
  let parts = 0
  for (let i = 0; i < drivers.length; i++)
    if (drivers[i].traits.effect & effects && !drivers[i].isSeeThrough?.(slot))
      parts |= drivenParts(scene, slot, drivers[i])
  return parts
}

/** Throws if a driver with `traits` would fight another over `parts` of the pose of `eid`. */
export function claimParts(
  scene: Scene,
  eid: EntityId,
  traits: Traits,
  parts: number = traits.parts,
  lastingOnly = false,
): void {
  const { drivers } = scene
  for (let i = 0; i < drivers.length; i++) {
    const other = drivers[i].traits
    if ((other.twin ?? other) === (traits.twin ?? traits)) continue
    if (other.allows & traits.effect || traits.allows & other.effect) continue
    const contested = parts & drivenParts(scene, eid & scene.columns.idMask, drivers[i])
    if (contested === 0 || (lastingOnly && other.transient)) continue
    const part = contested & ROTATION ? 'rotation' : contested & POSITION ? 'position' : 'scale'
    throw new Error(
      `Entity ${eid} already has its ${part} driven by ${other.name}, and ${traits.name} would fight it. ` +
        'Remove that component, or put one of the two on a parent or child entity.',
    )
  }
}

export interface ComponentDefinition extends Tracked {
  /** Given if the component writes poses. */
  readonly driver?: Driver
  /** Whether it goes with the entity's transform, as a driver does. */
  readonly needsTransform?: boolean
}

/** Makes a feature's columns a component of the scene's world. */
export function defineComponent(scene: Scene, definition: ComponentDefinition): Tracked {
  const { component, members, driver, needsTransform } = definition
  if (driver || needsTransform) scene.dependents.push(component)
  if (driver) {
    // One shape for all, which keeps the loops over drivers quick. Getters and setters leave those loops
    // early: the drivers that evaluate come first, and then the others that follow.
    const { traits, partsAt, isSeeThrough, evaluate, isTied, follow, carry } = driver
    scene.drivers.push({ traits, component, members, partsAt, isSeeThrough, evaluate, isTied, follow, carry })
    scene.drivers.sort((a, b) => +!a.evaluate - +!b.evaluate || +!a.follow - +!b.follow)
  }
  return trackComponent(scene, definition, (eid) => {
    if (driver && !driver.traits.transient) claimParts(scene, eid, driver.traits, driver.traits.parts, true)
  })
}
