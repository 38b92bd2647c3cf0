import { type EntityId, hasComponent, observe, onGet, onSet, type World } from 'bitecs'
import { readRotation, readVector } from '#core/arguments.js'
import type { ReadonlyNumbers } from '#core/types.js'
import type { RealArray } from '../components.js'
import { thaw } from '../hierarchy/freezing.js'
import { assignParent, checkParent } from '../hierarchy/parent.js'
import { dropTransform, trackRemovals } from '../hierarchy/removal.js'
import { resetPose } from '../storage/access.js'
import { attach, detach } from '../storage/entities.js'
import { attemptEach, throwFirst, watchComponent } from '../storage/observers.js'
import { isNewOnPrefab } from '../storage/prefabs.js'
import { addReference } from '../storage/references.js'
import { createSlotSet, has, include } from '../storage/slot-set.js'
import { findSlot, isPrefab, liveSlot, type Store, sceneSlot, storeOf } from '../storage/store.js'
import { admit, mergeValues, type Values, vet, watch } from '../storage/track.js'
import { checkPose, createPose, loadPose, POSITION, ROTATION, SCALE, storePose } from './pose.js'

export interface TransformOptions {
  /** In the parent's space. */
  position?: ReadonlyNumbers
  /** A quaternion of any length but zero. */
  rotation?: ReadonlyNumbers
  scale?: ReadonlyNumbers
  parent?: EntityId | null
}

const NO_OPTIONS: TransformOptions = {}
const pose = /* @__PURE__ */ createPose()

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
  resetPose(store.columns, slot)
  if (store.columns.Parent.eid[slot] !== 0 && !hasComponent(store.world, eid, store.components.Parent))
    store.columns.Parent.eid[slot] = 0
}

function enterScene(store: Store, slot: number): void {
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
  const component: Record<string, RealArray> = store.components[name]
  const keys = Object.keys(component)
  const get = (eid: EntityId): Values => {
    loadPose(pose, store, liveSlot(store, eid))
    return Object.fromEntries(keys.map((key, i) => [key, numbers[i]]))
  }
  function enter(eid: EntityId): void {
    if (findSlot(store, eid)) return
    const slot = admit(store, eid, component)
    resetColumns(store, eid, slot)
    enterScene(store, slot)
    include(store.newcomers, slot)
    attach(store, eid, store.components.WorldMatrix)
    store.justAdded = eid
  }
  watchComponent(store.world, component, enter, (eid) => {
    if (findSlot(store, eid) && !hasPoseComponent(store, eid)) dropTransform(store, eid)
  })
  observe(store.world, onGet(component), get)
  observe(store.world, onSet(component), (eid, data: Values) =>
    vet(store, eid, component, () => {
      if (!findSlot(store, eid) && isNewOnPrefab(store.world, eid, component))
        for (const key of keys) component[key][liveSlot(store, eid)] = Number(part === SCALE || key === 'w')
      const read = part === ROTATION ? readRotation : readVector
      read(numbers, name, Object.values(mergeValues(get(eid), name, component, data)))
      storePose(store, liveSlot(store, eid), pose, part)
    }),
  )
}

export function trackTransforms(store: Store): void {
  const { world } = store
  const { Rotation, Scale, Parent, WorldMatrix } = store.components
  const { idMask } = store.columns
  // A prefab's columns are read without ever being reset, so unused slots hold the identity.
  for (const column of [Rotation.w, Scale.x, Scale.y, Scale.z]) column.fill(1)
  trackRemovals(store)
  // Watched only so that it goes whole when a user's observer throws.
  watchComponent(world, WorldMatrix, null, () => {})
  trackPart(store, 'Position', POSITION, pose.position)
  trackPart(store, 'Rotation', ROTATION, pose.rotation)
  trackPart(store, 'Scale', SCALE, pose.scale)

  // For prefabs alone: the links look after the parents in the scene.
  addReference(store, Parent.eid, createSlotSet(0))
  watch(store, Parent, null, (eid) => assignParent(store, eid & idMask, 0))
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
export function addTransform(world: World, eid: EntityId, options?: TransformOptions): void {
  const store = storeOf(world)
  const slot = liveSlot(store, eid)
  const { position, rotation, scale, parent } = options ?? NO_OPTIONS
  if (parent !== undefined) checkParent(store, eid, parent ?? 0)
  if (position !== undefined) readVector(pose.position, 'position', position)
  if (rotation !== undefined) readRotation(pose.rotation, 'rotation', rotation)
  if (scale !== undefined) readVector(pose.scale, 'scale', scale)
  const parts = (position ? POSITION : 0) | (rotation ? ROTATION : 0) | (scale ? SCALE : 0)
  checkPose(store, pose, parts)

  const { Position, Rotation, Scale, Parent, WorldMatrix } = store.components
  const inScene = has(store.columns.transforms, slot)
  const prefab = !inScene && isPrefab(store, eid)
  if (prefab ? !hasPoseComponent(store, eid) : !inScene) resetColumns(store, eid, slot)
  if (prefab) for (const part of [Position, Rotation, Scale]) isNewOnPrefab(world, eid, part)
  else if (!inScene) enterScene(store, slot)
  storePose(store, slot, pose, parts)
  if (parent !== undefined) assignParent(store, slot, parent ?? 0)
  attach(store, eid, Position)
  attach(store, eid, Rotation)
  attach(store, eid, Scale)
  attach(store, eid, Parent)
  if (!prefab) attach(store, eid, WorldMatrix)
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
  throwFirst(attemptEach([Position, Rotation, Scale], (part) => detach(store, eid, part)))
}
