/**
 * Each parent's children, as a list in the order they came. The first child's `PREVIOUS` is the last.
 *
 * Edits come in no order, so each would wait for several cache misses in turn. An entity's links therefore
 * share a record, and changes to the lists wait in `queue` until one is read. `branches` holds every slot that
 * may have children, so that editing a leaf reads no list. `links.parent` is always current.
 */
import type { EntityId } from 'bitecs'
import { exclude, has, include } from '../../storage/slot-set.js'
import type { SceneColumns } from '../state/columns.js'
import { parentSlot } from '../state/slots.js'

const FIRST_CHILD = 0
const NEXT = 1
const PREVIOUS = 2
/** See `late-order.ts`. */
export const PLACE = 3

function append(records: Int32Array, slot: number, parent: number): void {
  records[4 * parent + FIRST_CHILD] ||= slot
  const first = records[4 * parent + FIRST_CHILD]
  const last = first === slot ? slot : records[4 * first + PREVIOUS]
  records[4 * slot + PREVIOUS] = last
  records[4 * last + NEXT] = records[4 * first + PREVIOUS] = slot
  records[4 * slot + NEXT] = 0
}

function remove(records: Int32Array, slot: number, parent: number): void {
  const first = records[4 * parent + FIRST_CHILD]
  const next = records[4 * slot + NEXT]
  const previous = records[4 * slot + PREVIOUS]
  records[4 * (next || first) + PREVIOUS] = previous
  records[first === slot ? 4 * parent + FIRST_CHILD : 4 * previous + NEXT] = next
}

/** Brings the lists up to date. `queue` holds its length, and then pairs of a slot and the parent that it joins or, negated, leaves. */
export function settleLinks({ links: { records, queue } }: SceneColumns): void {
  const end = queue[0]
  // A tight loop of loads lets many cache misses wait at once. Their result is stored only so that they stay.
  for (let i = 1; i <= end; i++) queue[0] ^= records[4 * records[4 * Math.abs(queue[i])]]
  for (let i = 1; i < end; i += 2) {
    if (queue[i + 1] > 0) append(records, queue[i], queue[i + 1])
    else remove(records, queue[i], -queue[i + 1])
  }
  queue[0] = 0
}

function enqueue(columns: SceneColumns, slot: number, change: number): void {
  const { queue } = columns.links
  queue[++queue[0]] = slot
  queue[++queue[0]] = change
  if (queue[0] === queue.length - 1) settleLinks(columns)
}

/** Makes `slot` the last child of `parent`, or a root for 0. */
export function link(columns: SceneColumns, slot: number, parent: EntityId): void {
  const { links, idMask } = columns
  if (links.parent[slot] !== 0) enqueue(columns, slot, -parentSlot(columns, slot))
  links.parent[slot] = parent
  if (parent === 0) return
  include(links.branches, parent & idMask)
  enqueue(columns, slot, parent & idMask)
}

export function firstChild(columns: SceneColumns, slot: number): number {
  const { records, queue, branches } = columns.links
  if (!has(branches, slot)) return 0
  if (queue[0]) settleLinks(columns)
  const first = records[4 * slot + FIRST_CHILD]
  if (first === 0) exclude(branches, slot)
  return first
}

/** For a walk that began with `firstChild`, and has changed no link since. */
export function nextSibling({ links }: SceneColumns, slot: number): number {
  return links.records[4 * slot + NEXT]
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
