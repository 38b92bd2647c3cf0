/** Keeps the plan in step with a column of targets, one for each member, which users may also write directly. */
import type { EntityId } from 'bitecs'
import { addReference, pointAt } from '../../bitecs/references.js'
import type { Reference } from '../../bitecs/registry.js'
import { type Scene, whenDropped } from '../../scene/state/scene.js'
import { findSlot } from '../../scene/state/slots.js'
import {
  clear,
  createSlotSet,
  exclude,
  has,
  include,
  nextMember,
  type SlotSet,
} from '../../storage/slot-set.js'
import type { TargetColumns } from './columns.js'
import { replan } from './schedule.js'

export interface TargetOptions extends TargetColumns {
  readonly target: Int32Array
  readonly members: SlotSet
  /** A SIMD kernel that fills `reported` with the members whose `target` differs from their `checkedTarget`. */
  readonly findRetargeted?: () => void
  /** Told when a member that had a target gets another, or none. */
  readonly leaveTarget?: (slot: number) => void
}

export interface Targets {
  readonly reference: Reference
  setTarget(slot: number, target: EntityId): void
  /** The `refresh` of the constraint. */
  takeInWrites(): void
}

export function trackTargets(scene: Scene, options: TargetOptions): Targets {
  const {
    target: column,
    members,
    checkedTarget,
    reported,
    findRetargeted = compareTargets,
    leaveTarget,
  } = options
  const { idMask } = scene.columns
  const reference = addReference(scene, column, members)
  const targeted = createSlotSet(scene.storage.slots)
  const lost = createSlotSet(scene.storage.slots)
  whenDropped(scene, (slot) => {
    if (has(targeted, slot)) include(lost, slot)
    exclude(targeted, slot)
  })

  function compareTargets(): void {
    for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot))
      if (column[slot] !== checkedTarget[slot]) include(reported, slot)
  }

  function setTarget(slot: number, target: EntityId): void {
    const checked = findSlot(scene, target) && target
    const before = checkedTarget[slot]
    pointAt(reference, slot, target)
    if (before !== checked || !has(members, slot)) replan(scene)
    if (before !== checked && before !== 0) leaveTarget?.(slot)
    checkedTarget[slot] = checked
    if (checked) include(targeted, checked & idMask)
  }

  function takeInWrites(): void {
    // A direct write of the id that a lost target has passed on would look like no change.
    if (nextMember(lost, 0)) {
      for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot))
        if (has(lost, checkedTarget[slot] & idMask)) include(reported, slot)
      clear(lost)
      replan(scene)
    }
    findRetargeted()
    for (let slot = nextMember(reported, 0); slot; slot = nextMember(reported, slot)) {
      exclude(reported, slot)
      if (column[slot] !== 0) reference.rewritten = true
      setTarget(slot, column[slot])
    }
  }

  return { reference, setTarget, takeInWrites }
}
