/**
 * A `Static` entity freezes, and leaves the `active` set, once its world matrix is written and every
 * ancestor is frozen too. Under a moving parent it never does, so it still follows. Nor does one that
 * its driver ties to another entity.
 */
import { exclude, has, include, nextMember } from '../../storage/slot-set.js'
import type { Scene } from '../state/scene.js'
import { parentSlot } from '../state/slots.js'
import { nextBelow } from './links.js'

/** Has the next update rewrite the world matrices of `root` and of all that is frozen below it. */
export function thaw(scene: Scene, root: number): void {
  const { columns } = scene
  if (has(columns.statics, root)) include(scene.settling, root)
  if (has(columns.active, root) || !has(columns.transforms, root)) return
  for (let slot = root; slot; ) {
    const frozen = !has(columns.active, slot)
    include(columns.active, slot)
    slot = nextBelow(columns, root, slot, frozen)
  }
}

function isTied({ drivers }: Scene, slot: number): boolean {
  for (let i = 0; i < drivers.length; i++)
    if (has(drivers[i].members, slot) && drivers[i].isTied?.(slot)) return true
  return false
}

/** Runs after propagation. */
export function freeze(scene: Scene): void {
  const { columns, settling } = scene
  const { active, statics } = columns
  for (let root = nextMember(settling, 0); root; root = nextMember(settling, root)) {
    exclude(settling, root)
    if (has(active, parentSlot(columns, root))) continue
    for (let slot = root; slot; ) {
      const freezes = has(statics, slot) && has(active, slot) && !isTied(scene, slot)
      if (freezes) exclude(active, slot)
      slot = nextBelow(columns, root, slot, freezes)
    }
  }
}
