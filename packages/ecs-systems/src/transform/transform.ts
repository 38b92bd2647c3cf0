import { type EntityId, hasComponent, Or, observe, onAdd, onGet, onRemove, onSet, type World } from 'bitecs'
import { readRotation, readVector } from '#core/arguments.js'
import { identity } from '#core/math/quaternion.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { thaw } from '../hierarchy/freezing.js'
import { assignParent, checkParent } from '../hierarchy/parent.js'
import { dropTransform } from '../hierarchy/removal.js'
import { storeQuat, storeVector } from '../storage/access.js'
import { attach, detach } from '../storage/entities.js'
import { has, include } from '../storage/slot-set.js'
import { findSlot, isPrefab, liveSlot, type Store, sceneSlot, storeOf } from '../storage/store.js'
import { admit, mergeValues, type Values } from '../storage/track.js'
import { checkPose, createPose, loadPose, POSITION, ROTATION, SCALE, storePose } from './pose.js'

export interface TransformOptions {
  /** In the parent's space. */
  position?: ReadonlyNumbers
  /** A quaternion of any length but zero. */
  rotation?: ReadonlyNumbers
  scale?: ReadonlyNumbers
  parent?: EntityId | null
}

const pose = /* @__PURE__ */ createPose()
const defaults = /* @__PURE__ */ createPose()

/** Whether the entity has any of the three components that make a transform. */
function hasPoseComponent({ world, components }: Store, eid: EntityId): boolean {
  const { Position, Rotation, Scale } = components
  return (
    hasComponent(world, eid, Position) ||
    hasComponent(world, eid, Rotation) ||
    hasComponent(world, eid, Scale)
  )
}

function resetColumns(store: Store, eid: EntityId, slot: number): void {
  const { Position, Rotation, Scale, Parent } = store.columns
  storeVector(Position, slot, defaults.position)
  storeQuat(Rotation, slot, identity(defaults.rotation))
  Scale.x[slot] = Scale.y[slot] = Scale.z[slot] = 1
  if (!hasComponent(store.world, eid, Parent)) Parent.eid[slot] = 0
}

function enterScene(store: Store, eid: EntityId, slot: number): void {
  if (store.ids) store.ids[slot] = eid
  include(store.columns.transforms, slot)
  include(store.columns.active, slot)
  include(store.teleported, slot)
  store.transformCount++
  thaw(store, slot)
}

function trackPart(
  store: Store,
  name: 'Position' | 'Rotation' | 'Scale',
  part: number,
  numbers: Float64Array,
): void {
  const component = store.components[name]
  const keys = Object.keys(component)
  const get = (eid: EntityId): Values => {
    loadPose(pose, store, liveSlot(store, eid))
    return Object.fromEntries(keys.map((key, i) => [key, numbers[i]]))
  }
  observe(store.world, onGet(component), get)
  observe(store.world, onSet(component), (eid, data: Values) => {
    const read = part === ROTATION ? readRotation : readVector
    read(numbers, name, Object.values(mergeValues(get(eid), name, component, data)))
    storePose(store, liveSlot(store, eid), pose, part)
  })
}

export function trackTransforms(store: Store): void {
  const { world } = store
  const { Position, Rotation, Scale, Parent, WorldMatrix } = store.components
  const { transforms, idMask } = store.columns
  const anyPart = Or(Position, Rotation, Scale)
  observe(world, onAdd(anyPart), (eid) => {
    if (!has(transforms, eid & idMask)) {
      const slot = admit(
        store,
        eid,
        [Position, Rotation, Scale].find((part) => hasComponent(world, eid, part)),
      )
      resetColumns(store, eid, slot)
      enterScene(store, eid, slot)
    }
    attach(store, eid, WorldMatrix)
  })
  observe(world, onRemove(anyPart), (eid) => {
    // bitecs clears the components of a removed entity only after its observers have run.
    if (findSlot(store, eid)) dropTransform(store, eid, hasPoseComponent(store, eid))
  })
  trackPart(store, 'Position', POSITION, pose.position)
  trackPart(store, 'Rotation', ROTATION, pose.rotation)
  trackPart(store, 'Scale', SCALE, pose.scale)

  observe(world, onRemove(Parent), (eid) => assignParent(store, eid & idMask, 0))
  observe(world, onGet(Parent), (eid) => ({ eid: Parent.eid[eid & idMask] }))
  observe(world, onSet(Parent), (eid, data: Values) => {
    const slot = liveSlot(store, eid)
    const parent = mergeValues({ eid: Parent.eid[slot] }, 'Parent', Parent, data).eid
    checkParent(store, eid, parent)
    assignParent(store, slot, parent)
  })
}

/**
 * Gives an entity or a prefab a transform: the identity, but for the options given. If it has one
 * already, only the given parts change.
 *
 * @throws RangeError if the entity is dead or past the capacity, or a number is not finite.
 */
export function addTransform(world: World, eid: EntityId, options: TransformOptions = {}): void {
  const store = storeOf(world)
  const slot = liveSlot(store, eid)
  const { position, rotation, scale, parent } = options
  if (parent !== undefined) checkParent(store, eid, parent ?? 0)
  if (position !== undefined) readVector(pose.position, 'position', position)
  if (rotation !== undefined) readRotation(pose.rotation, 'rotation', rotation)
  if (scale !== undefined) readVector(pose.scale, 'scale', scale)
  const parts = (position ? POSITION : 0) | (rotation ? ROTATION : 0) | (scale ? SCALE : 0)
  checkPose(store, pose, parts)

  if (!hasPoseComponent(store, eid)) {
    resetColumns(store, eid, slot)
    if (!isPrefab(store, eid)) enterScene(store, eid, slot)
  }
  storePose(store, slot, pose, parts)
  if (parent !== undefined) assignParent(store, slot, parent ?? 0)
  const { Position, Rotation, Scale, Parent } = store.components
  attach(store, eid, Position)
  attach(store, eid, Rotation)
  attach(store, eid, Scale)
  attach(store, eid, Parent)
}

/** Whether `eid` is a live entity with a transform. */
export function hasTransform(world: World, eid: EntityId): boolean {
  return findSlot(storeOf(world), eid) !== 0
}

/**
 * Takes away an entity's transform, and what drives it, but keeps the entity. Its children become
 * roots and keep their world pose.
 */
export function removeTransform(world: World, eid: EntityId): void {
  const store = storeOf(world)
  sceneSlot(store, eid)
  const { Position, Rotation, Scale } = store.components
  for (const part of [Position, Rotation, Scale]) detach(store, eid, part)
}
