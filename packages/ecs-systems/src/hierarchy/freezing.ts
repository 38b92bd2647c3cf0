/**
 * A `Static` entity freezes, and leaves the `active` set, once its world matrix is written and every
 * ancestor is frozen too. Under a moving parent it never does, so it still follows. Nor does a
 * mimic, whose source may move it.
 */
import { after, exclude, has, include } from '../storage/slot-set.js'
import { parentSlot, type Store } from '../storage/store.js'
import { nextBelow } from './links.js'

/** Has the next update rewrite the world matrices of `root` and of all that is frozen below it. */
export function thaw(store: Store, root: number): void {
  const { columns } = store
  if (has(columns.statics, root)) include(store.settling, root)
  if (has(columns.active, root) || !has(columns.transforms, root)) return
  for (let slot = root; slot; ) {
    const frozen = !has(columns.active, slot)
    include(columns.active, slot)
    slot = nextBelow(columns, root, slot, frozen)
  }
}

/** Runs after propagation. */
export function freeze({ columns, settling }: Store): void {
  const { active, statics, joints, Joint } = columns
  for (let root = after(settling, 0); root; root = after(settling, root)) {
    exclude(settling, root)
    if (has(active, parentSlot(columns, root))) continue
    for (let slot = root; slot; ) {
      const freezes = has(statics, slot) && has(active, slot) && !(has(joints, slot) && Joint.source[slot])
      if (freezes) exclude(active, slot)
      slot = nextBelow(columns, root, slot, freezes)
    }
  }
}
