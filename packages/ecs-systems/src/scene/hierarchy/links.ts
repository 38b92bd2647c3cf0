/** Each parent's children, as a list in the order they came. The first child's `previous` is the last. */
import type { EntityId } from 'bitecs'
import type { SceneColumns } from '../state/columns.js'
import { parentSlot } from '../state/slots.js'

/** Makes a root the last child of `parent`. */
export function link({ links, idMask }: SceneColumns, slot: number, parent: EntityId): void {
  const { firstChild, next, previous } = links
  links.parent[slot] = parent
  const first = firstChild[parent & idMask]
  if (first === 0) {
    firstChild[parent & idMask] = previous[slot] = slot
    return
  }
  previous[slot] = previous[first]
  next[previous[first]] = slot
  previous[first] = slot
}

export function unlink(columns: SceneColumns, slot: number): void {
  const parent = parentSlot(columns, slot)
  if (parent === 0) return
  const { firstChild, next, previous } = columns.links
  previous[next[slot] || firstChild[parent]] = previous[slot]
  if (firstChild[parent] === slot) firstChild[parent] = next[slot]
  else next[previous[slot]] = next[slot]
  columns.links.parent[slot] = next[slot] = 0
}

/** The slot after `slot` in a parents-first walk of `root`'s subtree, or 0. `descend` false skips its children. */
export function nextBelow(columns: SceneColumns, root: number, slot: number, descend: boolean): number {
  const { firstChild, next } = columns.links
  if (descend && firstChild[slot] !== 0) return firstChild[slot]
  for (let node = slot; node !== root; node = parentSlot(columns, node)) {
    if (next[node] !== 0) return next[node]
  }
  return 0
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
