import {
  type EntityId,
  getRelationTargets,
  hasComponent,
  isRelation,
  query,
  type Relation,
  Wildcard,
  type World,
} from 'bitecs'
import { reject } from '#core/checks.js'
import { repairIdLookup } from '../../bitecs/entities.js'
import { unwatchComponent, watchComponent } from '../../bitecs/observers.js'
import { entityAt } from '../../bitecs/registry.js'
import { watchCascades } from '../../bitecs/relations.js'
import { createSlotSet, exclude, has, include, nextMember } from '../../storage/slot-set.js'
import { findScene, sceneOf, whenDropped } from '../state/scene.js'
import { findSlot } from '../state/slots.js'

/**
 * Mirrors a relation of your own, such as `ChildOf`, into `Parent`: an entity's parent is then the
 * target of its relation, from the moment that both have a transform. The relation also decides what
 * happens to children when their parent is removed, whatever `orphans` says. Changes to `Parent` are not copied back.
 *
 * @returns A function that ends the mirroring, and leaves the parents as they are.
 * @throws Error if the world mirrors a relation already.
 */
export function mirrorRelation(world: World, relation: Relation<unknown>): () => void {
  const scene = sceneOf(world)
  if (typeof relation !== 'function' || !isRelation(relation))
    reject('relation', 'the result of createRelation()', relation)
  if (scene.hooks.mirrorParent)
    throw new Error('This world mirrors a relation already, and an entity can have only one parent.')
  const { Parent, transforms, idMask } = scene.columns
  const { capacity } = scene.storage
  const subjects = createSlotSet(capacity + 1)
  const mirrored = new Int32Array(capacity + 1)
  const generations = new Uint32Array(capacity + 1)

  // bitecs tells no observer when a relation changes its target, so each subject has to be asked.
  function follow(slot: number): void {
    if (!has(subjects, slot) || !has(transforms, slot)) return
    const eid = entityAt(scene, slot)
    const known = findSlot(scene, mirrored[slot])
    if (
      known &&
      scene.generations[known] === generations[slot] &&
      hasComponent(world, eid, relation(mirrored[slot]))
    )
      return
    repairIdLookup(scene, eid)
    const [target] = getRelationTargets(world, eid, relation)
    Parent.eid[slot] = mirrored[slot] = findSlot(scene, target) ? target : 0
    generations[slot] = scene.generations[mirrored[slot] & idMask]
  }

  function mirror(only: number): void {
    if (only !== 0) follow(only)
    else for (let slot = nextMember(subjects, 0); slot; slot = nextMember(subjects, slot)) follow(slot)
  }

  function enter(eid: EntityId): void {
    if ((eid & idMask) <= capacity) include(subjects, eid & idMask)
  }

  function leave(eid: EntityId): void {
    const slot = eid & idMask
    if (!has(subjects, slot)) return
    exclude(subjects, slot)
    Parent.eid[slot] = mirrored[slot] = 0
  }

  /** Leaves a child that goes with its parent where it is, for users' observers to read. */
  function keepParent(eid: EntityId): void {
    follow(eid & idMask)
    exclude(subjects, eid & idMask)
  }

  function forget(slot: number): void {
    mirrored[slot] = 0
  }

  query(world, [relation(Wildcard)]).forEach(enter)
  watchComponent(world, relation(Wildcard), enter, leave)
  const unwatchCascades = watchCascades(world, relation, keepParent)
  const stopForgetting = whenDropped(scene, forget)
  scene.removalListeners.push(leave)
  scene.hooks.mirrorParent = mirror
  return () => {
    if (scene.hooks.mirrorParent !== mirror) return
    mirror(0)
    if (findScene(world) === scene) unwatchComponent(world, relation(Wildcard))
    unwatchCascades()
    stopForgetting()
    scene.removalListeners.splice(scene.removalListeners.indexOf(leave), 1)
    scene.hooks.mirrorParent = undefined
  }
}
