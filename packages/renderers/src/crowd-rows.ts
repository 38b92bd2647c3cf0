/** Which member has which row. Rows have no gaps: the last one fills the place of one that leaves. */
import type { EntityId } from 'bitecs'
import type { Scene } from '#ecs/scene/state/scene.js'

export interface Rows {
  /** The entities of each row, with its root first. */
  readonly members: readonly (readonly EntityId[])[]
  /** Whether an entity is one of a member's. */
  has(eid: EntityId): boolean
  add(entities: readonly EntityId[]): void
  /** Forgets an entity, and its whole member if it is the root. */
  drop(eid: EntityId): void
}

/** @param nodes - Which of a member's entities each of its `slots` is for. */
export function createRows(scene: Scene, nodes: readonly number[], slots: Int32Array): Rows {
  const { idMask } = scene.columns
  const count = nodes.length
  const members: (readonly EntityId[])[] = []
  /** By slot, and counted from 1. */
  const rowOf = new Int32Array(scene.storage.slots)

  /** Passes over entities that are gone, whose slots another member may have by now. */
  function renumber(row: number, to: number): void {
    for (const eid of members[row]) if (rowOf[eid & idMask] === row + 1) rowOf[eid & idMask] = to + 1
  }

  function removeRow(row: number): void {
    const last = members.length - 1
    renumber(row, -1)
    renumber(last, row)
    slots.copyWithin(row * count, last * count, (last + 1) * count)
    members[row] = members[last]
    members.pop()
  }

  return {
    members,
    has: (eid) => rowOf[eid & idMask] > 0,
    add(entities) {
      const row = members.push(entities) - 1
      for (const eid of entities) rowOf[eid & idMask] = row + 1
      for (let i = 0; i < count; i++) slots[row * count + i] = entities[nodes[i]] & idMask
    },
    drop(eid) {
      const slot = eid & idMask
      const row = rowOf[slot] - 1
      if (!(row >= 0)) return
      rowOf[slot] = 0
      for (let i = row * count; i < (row + 1) * count; i++) if (slots[i] === slot) slots[i] = 0
      if (members[row][0] === eid) removeRow(row)
    },
  }
}
