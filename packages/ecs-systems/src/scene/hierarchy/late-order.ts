/**
 * Propagation sweeps the slots upwards, which is right for every entity whose parent has a lower slot
 * and is itself done by then. The others, and those that follow a position alone, are late:
 * `order.entries` lists them parents first, and the `PLACE` in each one's record is its position.
 * An entity that leaves the list leaves a 0 behind.
 *
 * Edits repair the list as they happen, until they have cost as much as building it anew.
 */

import { clear, exclude, has, include, nextMember } from '../../storage/slot-set.js'
import type { SceneColumns } from '../state/columns.js'
import type { Scene } from '../state/scene.js'
import { parentSlot } from '../state/slots.js'
import { nextBelow, PLACE, settleLinks } from './links.js'

/** The value of `orderWork` once the list is given up until the next update. */
const ABANDONED = -1

function mustWait(columns: SceneColumns, slot: number): boolean {
  const parent = parentSlot(columns, slot)
  return parent > slot || has(columns.late, parent) || (parent !== 0 && has(columns.positionFollowers, slot))
}

function append({ order, late, links }: SceneColumns, slot: number): void {
  links.records[4 * slot + PLACE] = order.count[0]
  order.entries[order.count[0]++] = slot
  include(late, slot)
}

export function leaveOrder(scene: Scene, slot: number): void {
  const { order, late, links } = scene.columns
  if (!has(late, slot)) return
  order.entries[links.records[4 * slot + PLACE]] = 0
  exclude(late, slot)
  scene.orderGaps++
}

function isInPlace(columns: SceneColumns, slot: number): boolean {
  const { late, links } = columns
  const parent = parentSlot(columns, slot)
  if (has(late, slot) !== mustWait(columns, slot)) return false
  return !has(late, parent) || links.records[4 * slot + PLACE] > links.records[4 * parent + PLACE]
}

/** Repairs the list after `root` got a new parent. */
export function reorder(scene: Scene, root: number): void {
  if (scene.orderWork === ABANDONED) return
  const { columns } = scene
  const { count, entries } = columns.order
  if (isInPlace(columns, root)) return
  for (let slot = root; slot; slot = nextBelow(columns, root, slot, true)) {
    if (count[0] === entries.length || ++scene.orderWork > scene.transformCount) {
      scene.orderWork = ABANDONED
      return
    }
    leaveOrder(scene, slot)
    if (mustWait(columns, slot)) append(columns, slot)
  }
}

function rebuild(scene: Scene): void {
  const { columns } = scene
  const { late, transforms, order, links } = columns
  clear(late)
  order.count[0] = scene.orderGaps = 0
  for (let root = nextMember(transforms, 0); root; root = nextMember(transforms, root)) {
    if (links.parent[root] !== 0) continue
    for (let slot = root; slot; slot = nextBelow(columns, root, slot, true)) {
      if (mustWait(columns, slot)) append(columns, slot)
    }
  }
}

/** Those whose parent is not late can come in any order, so they go first and by slot, which reads memory forwards. */
function closeGaps(scene: Scene): void {
  const { columns } = scene
  const { late, order } = columns
  const { entries, count } = order
  let rest = count[0]
  for (let i = rest - 1; i >= 0; i--) {
    if (entries[i] !== 0 && has(late, parentSlot(columns, entries[i]))) entries[--rest] = entries[i]
  }
  const end = count[0]
  count[0] = scene.orderGaps = 0
  for (let slot = nextMember(late, 0); slot; slot = nextMember(late, slot)) {
    if (!has(late, parentSlot(columns, slot))) append(columns, slot)
  }
  while (rest < end) append(columns, entries[rest++])
}

/** Makes the list ready for propagation. */
export function settleOrder(scene: Scene): void {
  settleLinks(scene.columns)
  if (scene.orderWork === ABANDONED) rebuild(scene)
  else if (scene.orderGaps > scene.columns.order.count[0] >> 3) closeGaps(scene)
  scene.orderWork = 0
}
