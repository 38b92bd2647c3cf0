import { allocate, type Storage } from './memory.js'

/**
 * A set of slots, as one bit per slot and a summary bit per 32. Walking it skips 1,024 empty slots
 * at a step, so it costs by its members and not by the capacity. Slot 0 is never a member.
 */
export interface SlotSet {
  readonly bits: Int32Array
  readonly summary: Int32Array
  /** One number, no lower than any member. The sets that kernels read share it. */
  readonly extent: Int32Array
}

/** A set that no kernel reads. */
export function createSlotSet(slots: number): SlotSet {
  return {
    bits: new Int32Array((slots >> 5) + 1),
    summary: new Int32Array((slots >> 10) + 2),
    extent: new Int32Array(1),
  }
}

/** The kind of column for a set that kernels read. */
export function slotSet(storage: Storage): SlotSet {
  const { slots, extent } = storage
  return {
    bits: allocate(storage, Int32Array, (slots >> 5) + 1),
    summary: allocate(storage, Int32Array, (slots >> 10) + 2),
    extent,
  }
}

export function has(set: SlotSet, slot: number): boolean {
  return (set.bits[slot >> 5] & (1 << slot)) !== 0
}

export function include(set: SlotSet, slot: number): void {
  set.bits[slot >> 5] |= 1 << slot
  set.summary[slot >> 10] |= 1 << (slot >> 5)
  if (slot > set.extent[0]) set.extent[0] = slot
}

export function exclude(set: SlotSet, slot: number): void {
  const word = set.bits[slot >> 5] & ~(1 << slot)
  set.bits[slot >> 5] = word
  if (word === 0) set.summary[slot >> 10] &= ~(1 << (slot >> 5))
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word)
}

/** The lowest member above `slot`, or 0. Start a walk with `nextMember(set, 0)`; the set may change during it. */
export function nextMember(set: SlotSet, slot: number): number {
  const rest = set.bits[slot >> 5] & (-2 << slot)
  if (rest !== 0) return (slot & ~31) + lowestBit(rest)
  let index = slot >> 10
  let groups = set.summary[index] & (-2 << (slot >> 5))
  while (groups === 0) {
    if (++index > set.extent[0] >> 10) return 0
    groups = set.summary[index]
  }
  const group = (index << 5) + lowestBit(groups)
  return (group << 5) + lowestBit(set.bits[group])
}

export function clear(set: SlotSet): void {
  for (let slot = nextMember(set, 0); slot; slot = nextMember(set, slot)) {
    set.bits[slot >> 5] = 0
    exclude(set, slot)
  }
}
