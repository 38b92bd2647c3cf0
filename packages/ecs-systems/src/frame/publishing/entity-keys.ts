/**
 * Messages and frames reach a page in no fixed order, so an id cannot tell it which of the entities that had
 * it is meant. A key adds the slot's _life_, which goes up by one whenever the slot gets or loses a transform.
 */
import { reject } from '#core/checks.js'

/** Lives wrap round here, and so fit a double beside the slot. */
const LIVES = 2 ** 28
const SLOTS = 2 ** 23
/** Above every entity id, so that one which is passed by mistake is noticed. */
const FIRST_KEY = 2 ** 32

export function lifeFrom(generation: number, hasTransform: boolean): number {
  return ((generation << 1) | (hasTransform ? 1 : 0)) & (LIVES - 1)
}

export function packKey(slot: number, life: number): number {
  return FIRST_KEY + life * SLOTS + slot
}

export function slotOfKey(key: number): number {
  return key & (SLOTS - 1)
}

/** Below 0 if the key's entity is yet to come to a slot that is at `life`, 0 if it is there, and above 0 if it has gone. */
export function compareLife(life: number, key: number): number {
  return ((life - Math.floor((key - FIRST_KEY) / SLOTS)) << 4) >> 4
}

export function checkKey(key: number, slotCount: number): void {
  const isKey = Number.isSafeInteger(key) && key >= FIRST_KEY && (key & SLOTS) !== 0
  if (!isKey || slotOfKey(key) === 0 || slotOfKey(key) >= slotCount)
    reject('key', "what the publisher's keyOf(eid) gave, and not an entity id", key)
}
