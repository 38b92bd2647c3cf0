/**
 * Runs constraints in the order that their dependencies need, so that none lags a frame behind. An
 * entity's frame depends on its parent's, and on at most one other: the one that its constraint reads
 * or, for a joint that a chain moves from afar as it does a mimic, the top of that chain.
 */

import type { EntityId, World } from 'bitecs'
import { checkNotNegative } from '#core/checks.js'
import { fileDirectWrites, pointAt } from '../../bitecs/references.js'
import { entityAt, type Reference } from '../../bitecs/registry.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { nextBelow } from '../../scene/hierarchy/links.js'
import { defineFeature } from '../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { findSlot, parentSlot } from '../../scene/state/slots.js'
import {
  clear,
  createSlotSet,
  exclude,
  has,
  include,
  nextMember,
  type SlotSet,
} from '../../storage/slot-set.js'
import { claimsOf } from '../joints/claims.js'
import { jointColumns, jointFeature, runJoints } from '../joints/component.js'
import { independentJoint } from '../joints/value.js'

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

const orderOf = /* @__PURE__ */ defineFeature((scene) => {
  scene.systems.constraints = runConstraints
  scene.systems.startConstraints = startConstraints
  scene.hooks.closesLoop = (slot, parent) => wouldLoop(scene, slot, parent)
  jointFeature(scene).closesLoop = (slot, source) => wouldLoopAsMimic(scene, slot, source)
  const slots = scene.storage.slots
  return { constraints: [] as Constraint[], seen: createSlotSet(slots), anchors: createSlotSet(slots) }
})

export function addConstraint(scene: Scene, constraint: Constraint): void {
  const { constraints } = orderOf(scene)
  if (constraint.last) constraints.push(constraint)
  else constraints.unshift(constraint)
}

function needOf(constraints: readonly Constraint[], slot: number): number {
  let need = 0
  for (let i = 0; i < constraints.length && need === 0; i++) need = constraints[i].needs?.(slot) ?? 0
  return need
}

function dependsOnItself(scene: Scene, slot: number): boolean {
  const need = needOf(orderOf(scene).constraints, slot)
  const isSelf = (node: number): boolean => node === slot
  return dependsOn(scene, need, isSelf) || dependsOn(scene, parentSlot(scene.columns, slot), isSelf)
}

/**
 * A cycle has to enter a subtree through a target or a driven joint. Ruling that out for small ones
 * keeps building a deep chain linear.
 */
function mayCloseLoop(scene: Scene, root: number): boolean {
  const { constraints } = orderOf(scene)
  if (!constraints.some(({ needs, members }) => needs && nextMember(members, 0))) return false
  let steps = 0
  for (let slot = root; slot; slot = nextBelow(scene.columns, root, slot, true)) {
    if (++steps > 32 || (has(jointColumns(scene).joints, slot) && claimsOf(scene)[slot] > 0)) return true
    if (constraints.some(({ targets }) => targets?.holders.has(entityAt(scene, slot)))) return true
  }
  return false
}

function wouldLoop(scene: Scene, slot: number, parent: EntityId): boolean {
  const { links, idMask } = scene.columns
  if (!mayCloseLoop(scene, slot)) return false
  const before = links.parent[slot]
  links.parent[slot] = parent
  const loops = dependsOnItself(scene, parent & idMask)
  links.parent[slot] = before
  return loops
}

function loopsBack(scene: Scene, constraint: Constraint, member: number): boolean {
  const anchor = constraint.anchor(member)
  return anchor !== 0 && dependsOnItself(scene, anchor)
}

/** Whether the chain that drives the joint in `source` would depend on itself if `slot` mimicked that joint. */
function wouldLoopAsMimic(scene: Scene, slot: number, source: number): boolean {
  const { Joint, joints, transforms } = jointColumns(scene)
  const tip = claimsOf(scene)[independentJoint(jointColumns(scene), source)]
  const driver = tip > 0 && orderOf(scene).constraints.find((c) => c.movesJoints && has(c.members, tip))
  if (!driver || !has(transforms, slot)) return false
  const [before, wasJoint] = [Joint.source[slot], has(joints, slot)]
  Joint.source[slot] = entityAt(scene, source)
  include(joints, slot)
  try {
    return loopsBack(scene, driver, tip)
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
export function dependsOn(scene: Scene, slot: number, isSource: (slot: number) => boolean): boolean {
  const { constraints, seen } = orderOf(scene)
  let depends = false
  let count = 0
  for (stack[count++] = slot; count > 0 && !depends; ) {
    const node = stack[--count]
    if (node === 0 || has(seen, node)) continue
    include(seen, node)
    depends = isSource(node)
    stack[count++] = parentSlot(scene.columns, node)
    stack[count++] = needOf(constraints, node)
  }
  clear(seen)
  return depends
}

/** Takes in targets that were written straight into a column. One that makes a cycle is cleared, and throws. */
function checkTargetWrites(scene: Scene): void {
  const { constraints } = orderOf(scene)
  for (let i = 0; i < constraints.length; i++) {
    const { name, members, targets } = constraints[i]
    if (!targets) continue
    fileDirectWrites(targets)
    // A member that finds it has other joints to move than before marks the targets as rewritten too.
    for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot))
      constraints[i].anchor(slot)
    if (!targets.rewritten) continue
    for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
      const target = targets.column[slot]
      if (!findSlot(scene, target)) pointAt(targets, slot, 0)
      else if (loopsBack(scene, constraints[i], slot)) {
        pointAt(targets, slot, 0)
        throw selfDependence(name, entityAt(scene, slot), target)
      }
    }
    targets.rewritten = false
  }
}

function startConstraints(scene: Scene): void {
  const { constraints } = orderOf(scene)
  checkTargetWrites(scene)
  for (let i = 0; i < constraints.length; i++) constraints[i].start?.()
}

/** Depth first, so each slot is done after all that it depends on. Returns whether a joint changed. */
function resolve(scene: Scene, anchor: number, dt: number): boolean {
  const { constraints, seen } = orderOf(scene)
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
      stack[count++] = parentSlot(scene.columns, slot)
    }
  }
  return movedJoints
}

function runConstraints(scene: Scene, dt: number): void {
  const { constraints, seen, anchors } = orderOf(scene)
  for (let i = 0; i < constraints.length; i++) {
    const { members, anchor } = constraints[i]
    for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
      const top = has(scene.columns.transforms, slot) ? anchor(slot) : 0
      if (top) include(anchors, top)
    }
  }
  let movedJoints = false
  for (let slot = nextMember(anchors, 0); slot; slot = nextMember(anchors, slot))
    if (resolve(scene, slot, dt)) movedJoints = true
  clear(seen)
  clear(anchors)
  if (movedJoints) runJoints(scene, 0)
  for (let i = 0; i < constraints.length; i++) constraints[i].finish?.()
}

/**
 * The constraint system alone: runs every constraint, IK target and tool move over `dt` seconds, each
 * after those that it depends on.
 */
export function updateConstraints(world: World, dt: number): void {
  const scene = sceneOf(world)
  checkNotNegative('dt', dt)
  adoptParents(scene)
  startConstraints(scene)
  runConstraints(scene, dt)
}
