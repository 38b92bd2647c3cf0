/**
 * Each parent's children, as a list in the order they came. The first child's `PREVIOUS` is the last.
 * An entity's links share a record, and so a cache line, because edits come in no order.
 */
import type { EntityId } from 'bitecs'
import type { SceneColumns } from '../state/columns.js'
import { parentSlot } from '../state/slots.js'

const FIRST_CHILD = 0
const NEXT = 1
const PREVIOUS = 2
/** See `late-order.ts`. */
export const PLACE = 3

export function firstChild({ links }: SceneColumns, slot: number): number {
  return links.records[4 * slot + FIRST_CHILD]
}

export function nextSibling({ links }: SceneColumns, slot: number): number {
  return links.records[4 * slot + NEXT]
}

/** Makes a root the last child of `parent`. */
export function link({ links, idMask }: SceneColumns, slot: number, parent: EntityId): void {
  const { records } = links
  const head = 4 * (parent & idMask) + FIRST_CHILD
  const first = records[head]
  links.parent[slot] = parent
  if (first === 0) {
    records[head] = records[4 * slot + PREVIOUS] = slot
    return
  }
  const last = records[4 * first + PREVIOUS]
  records[4 * slot + PREVIOUS] = last
  records[4 * last + NEXT] = records[4 * first + PREVIOUS] = slot
}

export function unlink(columns: SceneColumns, slot: number): void {
  const parent = parentSlot(columns, slot)
  if (parent === 0) return
  const { records } = columns.links
  const first = firstChild(columns, parent)
  const next = nextSibling(columns, slot)
  const previous = records[4 * slot + PREVIOUS]
  records[4 * (next || first) + PREVIOUS] = previous
  records[first === slot ? 4 * parent + FIRST_CHILD : 4 * previous + NEXT] = next
  columns.links.parent[slot] = records[4 * slot + NEXT] = 0
}

/** The slot after `slot` in a parents-first walk of `root`'s subtree, or 0. `descend` false skips its children. */
export function nextBelow(columns: SceneColumns, root: number, slot: number, descend: boolean): number {
  let next = descend ? firstChild(columns, slot) : 0
  for (let node = slot; next === 0 && node !== root; node = parentSlot(columns, node))
    next = nextSibling(columns, node)
  return next
}

/**
 * Whether `slot` is `root` or lies below it. The climb stops once it is longer than the subtree is
 * large, so a long chain is built in linear time from either end.
 */
export function isWithin(columns: SceneColumns, root: number, slot: number): boolean {
  let counted = root
  for (let ancestor = slot; ancestor !== 0 && counted !== 0; ancestor = parentSlot(columns, ancestor)) {
    if (ancestor === root) return true
    counted = nextBelow(columns, root, counted, true)
  }
  return false
}
