/** Refuses the edits that would make a constraint depend on itself. */
import type { EntityId } from 'bitecs'
import { pointAt } from '../../bitecs/references.js'
import { entityAt } from '../../bitecs/registry.js'
import { isWithin, nextBelow } from '../../scene/hierarchy/links.js'
import { findSlot } from '../../scene/state/slots.js'
import { exclude, has, include, nextMember } from '../../storage/slot-set.js'
import { claimsOf } from '../joints/claims.js'
import { jointColumns } from '../joints/component.js'
import { independentJoint } from '../joints/value.js'
import type { Constraint } from './constraint.js'
import { FRAME, type Graph, JOB, nodeOf, PLACE, reaches, slotOfNode, typeOfNode } from './graph.js'

export function selfDependence(name: string, eid: EntityId, target: EntityId): Error {
  return new Error(
    `The ${name} of entity ${eid} would depend on itself: it moves its own target, entity ${target}, which is a cycle.`,
  )
}

/** Whether the frame of `slot` follows, through parents, mimics and constraints, from the pose of a source. */
export function dependsOn(graph: Graph, slot: number, isSource: (slot: number) => boolean): boolean {
  const isPoseOfSource = (node: number): boolean => typeOfNode(node) < JOB && isSource(slotOfNode(node))
  return isSource(slot) || reaches(graph, nodeOf(slot, FRAME), isPoseOfSource)
}

/**
 * A cycle has to enter a subtree through a target or a slot that is moved from afar. Ruling that out
 * for small ones keeps building a deep chain linear.
 */
function mayBeNeeded({ scene, kinds }: Graph, root: number): boolean {
  if (!kinds.some(({ listNeeds, members }) => listNeeds && nextMember(members, 0))) return false
  let steps = 0
  for (let slot = root; slot; slot = nextBelow(scene.columns, root, slot, true)) {
    const isNeededBy = ({ targets, moverOf }: Constraint): unknown =>
      moverOf?.(slot) || targets.some(({ holders }) => holders.has(entityAt(scene, slot)))
    if (++steps > 32 || kinds.some(isNeededBy)) return true
  }
  return false
}

/** Whether turning `slot` changes where `target` is. */
export function turningMoves(graph: Graph, slot: number, target: number): boolean {
  if (!isWithin(graph.scene.columns, slot, target) && !mayBeNeeded(graph, slot)) return false
  return reaches(graph, nodeOf(target, PLACE), (node) => node === nodeOf(slot, FRAME))
}

/** Whether moving `slot` changes the node `needed`, a place or a frame. */
export function movingChanges(graph: Graph, slot: number, needed: number): boolean {
  if (!isWithin(graph.scene.columns, slot, slotOfNode(needed)) && !mayBeNeeded(graph, slot)) return false
  return slotOfNode(needed) === slot || reaches(graph, needed, (node) => slotOfNode(node) === slot)
}

function dependsOnItself(graph: Graph, start: number): boolean {
  return reaches(graph, start, (node) => node === start)
}

export function wouldLoop(graph: Graph, slot: number, parent: EntityId): boolean {
  const { links, idMask } = graph.scene.columns
  if (!mayBeNeeded(graph, slot)) return false
  const before = links.parent[slot]
  links.parent[slot] = parent
  const loops = dependsOnItself(graph, nodeOf(parent & idMask, FRAME))
  links.parent[slot] = before
  return loops
}

function jobOf({ kinds }: Graph, kind: Constraint, member: number): number {
  return nodeOf(kind.leaderOf?.(member) || member, JOB + kinds.indexOf(kind))
}

function loopsBack(graph: Graph, kind: Constraint, member: number): boolean {
  return kind.prepare?.(member) !== false && dependsOnItself(graph, jobOf(graph, kind, member))
}

/** Members that are solved together share a job, so only its target tells which of them closes a cycle. */
function loopsThrough(graph: Graph, kind: Constraint, member: number, target: number): boolean {
  if (!loopsBack(graph, kind, member)) return false
  const job = jobOf(graph, kind, member)
  return !kind.leaderOf?.(member) || reaches(graph, nodeOf(target, FRAME), (node) => node === job)
}

/** Whether the chain that drives the joint in `source` would depend on itself if `slot` mimicked that joint. */
export function wouldLoopAsMimic(graph: Graph, slot: number, source: number): boolean {
  const { scene, kinds } = graph
  const { Joint, joints, transforms } = jointColumns(scene)
  const tip = claimsOf(scene)[independentJoint(jointColumns(scene), source)]
  const driver = tip > 0 && kinds.find(({ movesJoints, members }) => movesJoints && has(members, tip))
  if (!driver || !has(transforms, slot)) return false
  const [before, wasJoint] = [Joint.source[slot], has(joints, slot)]
  Joint.source[slot] = entityAt(scene, source)
  include(joints, slot)
  try {
    // The mimic may lie in another chain, which then shares the joint.
    if (driver.leaderOf) driver.refresh?.()
    return loopsBack(graph, driver, tip)
  } finally {
    Joint.source[slot] = before
    if (!wasJoint) exclude(joints, slot)
    if (driver.leaderOf) driver.refresh?.()
    driver.prepare?.(tip)
  }
}

/** Clears the targets, written straight into a column, that name no transform. One that makes a cycle throws too. */
export function checkTargetWrites(graph: Graph, kind: Constraint, hasCycle: boolean): void {
  const { scene } = graph
  const { name, members } = kind
  for (let i = 0; i < kind.targets.length; i++) {
    const targets = kind.targets[i]
    if (!targets.rewritten) continue
    for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
      const target = targets.column[slot]
      if (!findSlot(scene, target)) pointAt(targets, slot, 0)
      else if (hasCycle && loopsThrough(graph, kind, slot, findSlot(scene, target))) {
        pointAt(targets, slot, 0)
        throw selfDependence(name, entityAt(scene, slot), target)
      }
    }
    targets.rewritten = false
  }
}
