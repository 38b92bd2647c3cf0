/** The component that goes with a `JointMove` or a `ToolMove`, and holds what their columns cannot. */
import { detach } from '../../bitecs/entities.js'
import { entityAt } from '../../bitecs/registry.js'
import { numberList } from '../../bitecs/serialized.js'
import { attachTracked } from '../../bitecs/track.js'
import { defineComponent } from '../../scene/poses/drivers.js'
import type { Scene } from '../../scene/state/scene.js'
import { type ColumnsOf, createColumns } from '../../storage/columns.js'
import { createSlotSet, has } from '../../storage/slot-set.js'

const PLAN_COLUMNS = {
  /** The goal, the options and the limits of the call, so that a repeated call can leave the move alone. */
  request: numberList,
  /** The motion of each joint. It is empty for a move that follows its easing. */
  tracks: numberList,
}

export type MovePlanColumns = ColumnsOf<typeof PLAN_COLUMNS>

export interface Plans {
  readonly component: MovePlanColumns
  requestOf(slot: number): readonly number[]
  tracksOf(slot: number): readonly number[]
  isFor(slot: number, request: readonly number[]): boolean
  store(slot: number, request: number[], tracks: number[]): void
  drop(slot: number): void
}

const NONE: readonly number[] = []

export function definePlans(scene: Scene, name: string): Plans {
  const component = createColumns(scene.storage, PLAN_COLUMNS)
  const members = createSlotSet(scene.storage.slots)
  function clear(slot: number): void {
    component.request[slot] = []
    component.tracks[slot] = []
  }
  const tracked = defineComponent(scene, {
    name,
    component,
    needsTransform: true,
    members,
    reset: clear,
    leave: clear,
  })
  const requestOf = (slot: number): readonly number[] => (has(members, slot) ? component.request[slot] : NONE)
  return {
    component,
    requestOf,
    tracksOf: (slot) => (has(members, slot) ? component.tracks[slot] : NONE),
    isFor(slot, request) {
      const stored = requestOf(slot)
      return stored.length === request.length && stored.every((number, i) => number === request[i])
    },
    store(slot, request, tracks) {
      component.request[slot] = request
      component.tracks[slot] = tracks
      attachTracked(scene, entityAt(scene, slot), tracked)
    },
    drop(slot) {
      if (has(members, slot)) detach(scene, entityAt(scene, slot), component)
    },
  }
}
