/**
 * Runs constraints in the order that their dependencies need, so that none lags a frame behind. An
 * entity's frame depends on its parent's, and on at most one other: the one that its constraint reads.
 */
import type { EntityId, World } from 'bitecs'
import { checkNotNegative } from '#core/checks.js'
import { adoptParents } from '../hierarchy/direct-writes.js'
import { nextBelow } from '../hierarchy/links.js'
import { runJoints } from '../joints/system.js'
import { fileDirectWrites, pointAt, type Reference } from '../storage/references.js'
import { after, clear, createSlotSet, has, include, type SlotSet } from '../storage/slot-set.js'
import {
  defineFeature,
  entityAt,
  findSlot,
  parentSlot,
  Stage,
  type Store,
  storeOf,
} from '../storage/store.js'

export interface Constraint {
  readonly name: string
  readonly members: SlotSet
  /** The column of the entities that its members follow, if it has one. */
  readonly targets?: Reference
  /** The topmost slot that a member moves, or 0 if it has nothing to move. */
  anchor(member: number): number
  /** The slot whose frame must be final before that of `slot`, or 0. */
  needs?(slot: number): number
  /** Does the work that is anchored at `slot`, if any. Returns whether it changed a joint. */
  apply(slot: number, dt: number): boolean
  /** Whether it works on what another constraint of the same entity leaves. */
  readonly last?: boolean
  /** Runs after them all, and may call users' observers. */
  finish?(): void
}

const stack: number[] = []

const orderOf = /* @__PURE__ */ defineFeature((store) => {
  store.systems[Stage.constraints] = runConstraints
  store.guard = {
    checkWrites: () => checkTargetWrites(store),
    forbids: (slot, parent) => wouldLoop(store, slot, parent),
  }
  const slots = store.layout.capacity + 1
  return { constraints: [] as Constraint[], seen: createSlotSet(slots), anchors: createSlotSet(slots) }
})

export function addConstraint(store: Store, constraint: Constraint): void {
  const { constraints } = orderOf(store)
  if (constraint.last) constraints.push(constraint)
  else constraints.unshift(constraint)
}

function needOf(constraints: readonly Constraint[], slot: number): number {
  let need = 0
  for (let i = 0; i < constraints.length && need === 0; i++) need = constraints[i].needs?.(slot) ?? 0
  return need
}

function dependsOnItself(store: Store, slot: number): boolean {
  const need = needOf(orderOf(store).constraints, slot)
  return dependsOn(store, need, [slot]) || dependsOn(store, parentSlot(store.columns, slot), [slot])
}

/** A cycle has to enter a subtree through a target. Ruling that out for small ones keeps building a deep chain linear. */
function mayHoldTarget(store: Store, root: number): boolean {
  const followed = orderOf(store).constraints.flatMap(({ targets }) =>
    targets?.holders.size ? [targets] : [],
  )
  let slot = root
  for (let steps = 0; followed.length > 0 && slot; slot = nextBelow(store.columns, root, slot, true)) {
    if (++steps > 32 || followed.some(({ holders }) => holders.has(entityAt(store, slot)))) return true
  }
  return false
}

function wouldLoop(store: Store, slot: number, parent: EntityId): boolean {
  const { links, idMask } = store.columns
  if (!mayHoldTarget(store, slot)) return false
  const before = links.parent[slot]
  links.parent[slot] = parent
  const loops = dependsOnItself(store, parent & idMask)
  links.parent[slot] = before
  return loops
}

function loopsBack(store: Store, constraint: Constraint, member: number): boolean {
  const anchor = constraint.anchor(member)
  return anchor !== 0 && dependsOnItself(store, anchor)
}

export function selfDependence(name: string, eid: EntityId, target: EntityId): Error {
  return new Error(
    `The ${name} of entity ${eid} would depend on itself: it moves its own target, entity ${target}, which is a cycle.`,
  )
}

/** Whether the frame of `slot` follows, through parents and constraints, from that of any of `sources`. */
export function dependsOn(store: Store, slot: number, sources: readonly number[]): boolean {
  const { constraints, seen } = orderOf(store)
  let count = 0
  for (stack[count++] = slot; count > 0; ) {
    const node = stack[--count]
    if (node === 0 || has(seen, node)) continue
    include(seen, node)
    stack[count++] = parentSlot(store.columns, node)
    stack[count++] = needOf(constraints, node)
  }
  const depends = sources.some((source) => has(seen, source))
  clear(seen)
  return depends
}

/** Takes in targets that were written straight into a column. One that makes a cycle is cleared, and throws. */
function checkTargetWrites(store: Store): void {
  const { constraints } = orderOf(store)
  for (let i = 0; i < constraints.length; i++) {
    const { name, members, targets } = constraints[i]
    if (!targets) continue
    fileDirectWrites(targets)
    // A member that finds it has other joints to move than before marks the targets as rewritten too.
    for (let slot = after(members, 0); slot; slot = after(members, slot)) constraints[i].anchor(slot)
    if (!targets.rewritten) continue
    for (let slot = after(members, 0); slot; slot = after(members, slot)) {
      const target = targets.column[slot]
      if (!findSlot(store, target)) pointAt(targets, slot, 0)
      else if (loopsBack(store, constraints[i], slot)) {
        pointAt(targets, slot, 0)
        throw selfDependence(name, entityAt(store, slot), target)
      }
    }
    targets.rewritten = false
  }
}

/** Depth first, so each slot is done after all that it depends on. Returns whether a joint changed. */
function resolve(store: Store, anchor: number, dt: number): boolean {
  const { constraints, seen } = orderOf(store)
  let movedJoints = false
  let count = 0
  for (stack[count++] = anchor; count > 0; ) {
    const slot = stack[--count]
    if (slot < 0) {
      for (let i = 0; i < constraints.length; i++) if (constraints[i].apply(-slot, dt)) movedJoints = true
    } else if (slot > 0 && !has(seen, slot)) {
      include(seen, slot)
      stack[count++] = -slot
      stack[count++] = needOf(constraints, slot)
      stack[count++] = parentSlot(store.columns, slot)
    }
  }
  return movedJoints
}

function runConstraints(store: Store, dt: number): void {
  const { constraints, seen, anchors } = orderOf(store)
  for (let i = 0; i < constraints.length; i++) {
    const { members, anchor } = constraints[i]
    for (let slot = after(members, 0); slot; slot = after(members, slot)) {
      const top = has(store.columns.transforms, slot) ? anchor(slot) : 0
      if (top) include(anchors, top)
    }
  }
  let movedJoints = false
  for (let slot = after(anchors, 0); slot; slot = after(anchors, slot))
    if (resolve(store, slot, dt)) movedJoints = true
  clear(seen)
  clear(anchors)
  if (movedJoints) runJoints(store, 0)
  for (let i = 0; i < constraints.length; i++) constraints[i].finish?.()
}

/**
 * The constraint system alone: runs every constraint, IK target and tool move over `dt` seconds, each
 * after those that it depends on.
 */
export function updateConstraints(world: World, dt: number): void {
  const store = storeOf(world)
  checkNotNegative('dt', dt)
  adoptParents(store)
  checkTargetWrites(store)
  runConstraints(store, dt)
}
