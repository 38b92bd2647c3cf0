/** Tells the syncs of a reader when the entity of a key comes into its frames, and when it leaves them. */
import { attemptEach, throwFirst } from '../../bitecs/observers.js'
import { compareLife, slotOfKey } from './entity-keys.js'
import { type Frame, SHAPE, USED_SLOTS } from './frame-channel.js'

export type KeyListener = (key: number) => void

export interface KeyWatch {
  /** Has the listeners hear of `key`, until its entity has gone. */
  watch(key: number): void
  readonly arrived: Set<KeyListener>
  readonly gone: Set<KeyListener>
  /** Calls the listeners for all that differs in `frame`, even if one throws. */
  advanceTo(frame: Frame): void
}

export function createKeyWatch(slotCount: number): KeyWatch {
  /** The lives in the last frame. A reader has given that frame back by the time that it sees the next. */
  const known = new Int32Array(slotCount)
  const keysBySlot = new Map<number, Set<number>>()
  const arrived = new Set<KeyListener>()
  const gone = new Set<KeyListener>()
  /** The slots with a key that may have arrived or gone. */
  const unsettled: number[] = []
  let shape = 0

  function findChangedSlots({ header, lives }: Frame): void {
    shape = header[SHAPE]
    const used = header[USED_SLOTS]
    for (let slot = 1; slot < used; slot++) {
      if (known[slot] === lives[slot]) continue
      known[slot] = lives[slot]
      if (keysBySlot.has(slot)) unsettled.push(slot)
    }
  }

  function reportSlot(slot: number, errors: unknown[]): void {
    const keys = keysBySlot.get(slot)
    if (!keys) return
    // A copy, since a listener may hand a key that has gone to a sync again.
    for (const key of [...keys]) {
      const age = compareLife(known[slot], key)
      if (age > 0) keys.delete(key)
      if (age >= 0) attemptEach(age > 0 ? gone : arrived, (listener) => listener(key), errors)
    }
    if (keys.size === 0) keysBySlot.delete(slot)
  }

  return {
    arrived,
    gone,
    watch(key) {
      const slot = slotOfKey(key)
      keysBySlot.set(slot, (keysBySlot.get(slot) ?? new Set<number>()).add(key))
      if (compareLife(known[slot], key) > 0) unsettled.push(slot)
    },
    advanceTo(frame) {
      if (frame.header[SHAPE] !== shape) findChangedSlots(frame)
      if (unsettled.length === 0) return
      const errors: unknown[] = []
      for (const slot of unsettled.splice(0)) reportSlot(slot, errors)
      throwFirst(errors)
    },
  }
}
