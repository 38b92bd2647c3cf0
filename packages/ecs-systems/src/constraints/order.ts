/**
 * Runs constraints in the order that their dependencies need, so that none lags a frame behind. An
 * entity's frame depends on its parent's, and on at most one other: the one that its constraint reads
 * or, for a joint that a chain moves from afar as it does a mimic, the top of that chain.
 */
import type { EntityId, World } from 'bitecs'
import { checkNotNegative } from '#core/checks.js'
import { adoptParents } from '../hierarchy/direct-writes.js'
import { nextBelow } from '../hierarchy/links.js'
import { claimsOf } from '../joints/claims.js'
import { jointFeature } from '../joints/component.js'
import { runJoints } from '../joints/system.js'
import { independentJoint } from '../joints/value.js'
import { fileDirectWrites, pointAt, type Reference } from '../storage/references.js'
import { after, clear, createSlotSet, exclude, has, include, type SlotSet } from '../storage/slot-set.js'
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
  /** Runs when an update starts, before any system has written a pose. */
  start?(): void
  /** The topmost slot that a member moves, or 0 if it has nothing to move. */
  anchor(member: number): number
  /** The slot whose frame must be final before that of `slot`, or 0. */
  needs?(slot: number): number
  /** Does the work that is anchored at `slot`, if any. Returns whether it changed a joint. */
  apply(slot: number, dt: number): boolean
  /** Whether its members are the tips of chains. */
  readonly movesJoints?: boolean
  /** Whether it works on what another constraint of the same entity leaves. */
  readonly last?: boolean
  /** Runs after them all, and may call users' observers. */
  finish?(): void
}

const stack: number[] = []

const orderOf = /* @__PURE__ */ defineFeature((store) => {
  store.systems[Stage.constraints] = runConstraints
  store.guard = {
    checkWrites: () => startConstraints(store),
    forbids: (slot, parent) => wouldLoop(store, slot, parent),
  }
  jointFeature(store).closesLoop = (slot, source) => wouldLoopAsMimic(store, slot, source)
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
  const isSelf = (node: number): boolean => node === slot
  return dependsOn(store, need, isSelf) || dependsOn(store, parentSlot(store.columns, slot), isSelf)
}

/**
 * A cycle has to enter a subtree through a target or a driven joint. Ruling that out for small ones
 * keeps building a deep chain linear.
 */
function mayCloseLoop(store: Store, root: number): boolean {
  const { constraints } = orderOf(store)
  if (!constraints.some(({ needs, members }) => needs && after(members, 0))) return false
  let steps = 0
  for (let slot = root; slot; slot = nextBelow(store.columns, root, slot, true)) {
    if (++steps > 32 || (has(store.columns.joints, slot) && claimsOf(store)[slot] > 0)) return true
    if (constraints.some(({ targets }) => targets?.holders.has(entityAt(store, slot)))) return true
  }
  return false
}

function wouldLoop(store: Store, slot: number, parent: EntityId): boolean {
  const { links, idMask } = store.columns
  if (!mayCloseLoop(store, slot)) return false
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

/** Whether the chain that drives the joint in `source` would depend on itself if `slot` mimicked that joint. */
function wouldLoopAsMimic(store: Store, slot: number, source: number): boolean {
  const { Joint, joints, transforms } = store.columns
  const tip = claimsOf(store)[independentJoint(store.columns, source)]
  const driver = tip > 0 && orderOf(store).constraints.find((c) => c.movesJoints && has(c.members, tip))
  if (!driver || !has(transforms, slot)) return false
  const [before, wasJoint] = [Joint.source[slot], has(joints, slot)]
  Joint.source[slot] = entityAt(store, source)
  include(joints, slot)
  try {
    return loopsBack(store, driver, tip)
  } finally {
    Joint.source[slot] = before
    if (!wasJoint) exclude(joints, slot)
    driver.anchor(tip)
  }
}

export function selfDependence(name: string, eid: EntityId, target: EntityId): Error {
  return new Error(
    `The ${name} of entity ${eid} would depend on itself: it moves its own target, entity ${target}, which is a cycle.`,
  )
}

/** Whether the frame of `slot` follows, through parents, mimics and constraints, from that of a source. */
export function dependsOn(store: Store, slot: number, isSource: (slot: number) => boolean): boolean {
  const { constraints, seen } = orderOf(store)
  let depends = false
  let count = 0
  for (stack[count++] = slot; count > 0 && !depends; ) {
    const node = stack[--count]
    if (node === 0 || has(seen, node)) continue
    include(seen, node)
    depends = isSource(node)
    stack[count++] = parentSlot(store.columns, node)
    stack[count++] = needOf(constraints, node)
  }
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

function startConstraints(store: Store): void {
  const { constraints } = orderOf(store)
  checkTargetWrites(store)
  for (let i = 0; i < constraints.length; i++) constraints[i].start?.()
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
  startConstraints(store)
  runConstraints(store, dt)
}
