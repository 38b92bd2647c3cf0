import { type EntityId, hasComponent, observe, onGet, onSet, type World } from 'bitecs'
import { readRotation, readVector } from '#core/arguments.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { attachPrepared, detach } from '../../bitecs/entities.js'
import { attemptEach, throwFirst, watchComponent } from '../../bitecs/observers.js'
import { hasPrefabTag, isNewOnPrefab } from '../../bitecs/prefabs.js'
import { addReference } from '../../bitecs/references.js'
import { liveSlot } from '../../bitecs/registry.js'
import {
  mergeValues,
  readValues,
  rollBackIfInvalid,
  slotOrRollBack,
  type Values,
  watch,
} from '../../bitecs/track.js'
import type { RealArray } from '../../storage/columns.js'
import { createSlotSet, has, include } from '../../storage/slot-set.js'
import { thaw } from '../hierarchy/freezing.js'
import { assignParent } from '../hierarchy/relink.js'
import { checkPose, loadPose, storePose } from '../poses/local-pose.js'
import { createPose, POSITION, ROTATION, resetPose, SCALE } from '../state/pose.js'
import { type Scene, sceneOf } from '../state/scene.js'
import { findSlot, sceneSlot } from '../state/slots.js'
import { checkParent } from './parent.js'
import { dropTransform, trackRemovals } from './removal.js'

/** The pose and the parent that `addTransform` gives. */
export interface TransformOptions {
  /** In the parent's space. `[x, y]` leaves z as it is: 0 in a new transform. */
  position?: ReadonlyNumbers
  /** A quaternion of any length but zero: the identity in a new transform. */
  rotation?: ReadonlyNumbers
  /** One number scales all three axes. `[x, y]` leaves z as it is: 1 in a new transform. */
  scale?: number | ReadonlyNumbers
  /** `null` makes a root, as a new transform is unless given. */
  parent?: EntityId | null
}

const NO_OPTIONS: TransformOptions = {}
const pose = /* @__PURE__ */ createPose()
const current = /* @__PURE__ */ createPose()

/** Slower than the setters' `readPairOrVector`, but it adds less to the basic bundle. */
function padPair(values: ReadonlyNumbers): ReadonlyNumbers {
  return values?.length === 2 ? [values[0], values[1], 0] : values
}

/** Whether the entity has any of the three components that make a transform. */
function hasPoseComponent({ world, components }: Scene, eid: EntityId): boolean {
  const { Position, Rotation, Scale } = components
  return [Position, Rotation, Scale].some((part) => hasComponent(world, eid, part))
}

function resetColumns(scene: Scene, eid: EntityId, slot: number): void {
  resetPose(scene.columns, slot)
  if (scene.columns.Parent.eid[slot] !== 0 && !hasComponent(scene.world, eid, scene.components.Parent))
    scene.columns.Parent.eid[slot] = 0
}

function enterScene(scene: Scene, slot: number): void {
  include(scene.columns.transforms, slot)
  include(scene.columns.active, slot)
  include(scene.teleported, slot)
  scene.shape++
  scene.transformCount++
  thaw(scene, slot)
}

function trackPart(
  scene: Scene,
  name: 'Position' | 'Rotation' | 'Scale',
  part: number,
  numbers: Float64Array,
): void {
  const component: Record<string, RealArray> = scene.components[name]
  const keys = Object.keys(component)
  const get = (eid: EntityId): Values => {
    loadPose(pose, scene, liveSlot(scene, eid))
    return Object.fromEntries(keys.map((key, i) => [key, numbers[i]]))
  }
  function enter(eid: EntityId): void {
    if (findSlot(scene, eid)) return
    const slot = slotOrRollBack(scene, eid, component)
    resetColumns(scene, eid, slot)
    enterScene(scene, slot)
    include(scene.newcomers, slot)
    attachPrepared(scene, eid, scene.components.WorldMatrix)
    scene.justAdded = eid
  }
  watchComponent(scene.world, component, enter, (eid) => {
    if (findSlot(scene, eid) && !hasPoseComponent(scene, eid)) dropTransform(scene, eid)
  })
  observe(scene.world, onGet(component), get)
  observe(scene.world, onSet(component), (eid, data: Values) =>
    rollBackIfInvalid(scene, eid, component, () => {
      if (!findSlot(scene, eid) && isNewOnPrefab(scene.world, eid, component))
        for (const key of keys) component[key][liveSlot(scene, eid)] = Number(part === SCALE || key === 'w')
      const read = part === ROTATION ? readRotation : readVector
      read(numbers, name, Object.values(mergeValues(get(eid), name, component, data)))
      storePose(scene, liveSlot(scene, eid), pose, part)
    }),
  )
}

export function trackTransforms(scene: Scene): void {
  const { world } = scene
  const { Rotation, Scale, Parent, WorldMatrix } = scene.components
  const { idMask } = scene.columns
  // A prefab's columns are read without ever being reset, so unused slots hold the identity.
  for (const column of [Rotation.w, Scale.x, Scale.y, Scale.z]) column.fill(1)
  trackRemovals(scene)
  // Watched only so that it goes whole when a user's observer throws.
  watchComponent(world, WorldMatrix, null, () => {})
  trackPart(scene, 'Position', POSITION, pose.position)
  trackPart(scene, 'Rotation', ROTATION, pose.rotation)
  trackPart(scene, 'Scale', SCALE, pose.scale)

  // For prefabs alone: the links look after the parents in the scene.
  addReference(scene, Parent.eid, createSlotSet(0))
  watch(scene, Parent, null, (eid) => assignParent(scene, eid & idMask, 0))
  observe(world, onGet(Parent), (eid) => readValues(Parent, eid & idMask))
  observe(world, onSet(Parent), (eid, data: Values) => {
    const slot = liveSlot(scene, eid)
    const parent = mergeValues(readValues(Parent, slot), 'Parent', Parent, data).eid
    checkParent(scene, eid, parent)
    assignParent(scene, slot, parent)
  })
}

/**
 * Gives an entity or a prefab a transform: the identity, but for the options given. If it has one
 * already, only the given parts change.
 *
 * @throws RangeError if the entity is dead or past the capacity, or a number is not finite.
 */
export function addTransform(world: World, eid: EntityId, options?: TransformOptions): void {
  const scene = sceneOf(world)
  const slot = liveSlot(scene, eid)
  const { position, rotation, scale, parent } = options ?? NO_OPTIONS
  if (parent !== undefined) checkParent(scene, eid, parent ?? 0)
  if (position !== undefined) readVector(pose.position, 'position', padPair(position))
  if (rotation !== undefined) readRotation(pose.rotation, 'rotation', rotation)
  const scales = typeof scale === 'number' ? [scale, scale, scale] : scale
  if (scales !== undefined) readVector(pose.scale, 'scale', padPair(scales))
  const parts = (position ? POSITION : 0) | (rotation ? ROTATION : 0) | (scales ? SCALE : 0)
  checkPose(scene, pose, parts)

  const { Position, Rotation, Scale, Parent, WorldMatrix } = scene.components
  const inScene = has(scene.columns.transforms, slot)
  const prefab = !inScene && hasPrefabTag(scene.world, eid)
  if (prefab ? !hasPoseComponent(scene, eid) : !inScene) resetColumns(scene, eid, slot)
  if (prefab) for (const part of [Position, Rotation, Scale]) isNewOnPrefab(world, eid, part)
  else if (!inScene) enterScene(scene, slot)
  if (position?.length === 2) pose.position[2] = loadPose(current, scene, slot).position[2]
  if (scales?.length === 2) pose.scale[2] = Scale.z[slot]
  storePose(scene, slot, pose, parts)
  if (parent !== undefined) assignParent(scene, slot, parent ?? 0)
  attachPrepared(scene, eid, Position)
  attachPrepared(scene, eid, Rotation)
  attachPrepared(scene, eid, Scale)
  attachPrepared(scene, eid, Parent)
  if (!prefab) attachPrepared(scene, eid, WorldMatrix)
}

/** Whether `eid` is a live entity with a transform. */
export function hasTransform(world: World, eid: EntityId): boolean {
  return findSlot(sceneOf(world), eid) !== 0
}

/**
 * Takes away an entity's transform, and what drives it, but keeps the entity. Its children become
 * roots and keep their world pose.
 */
export function removeTransform(world: World, eid: EntityId): void {
  const scene = sceneOf(world)
  sceneSlot(scene, eid)
  const { Position, Rotation, Scale } = scene.components
  throwFirst(attemptEach([Position, Rotation, Scale], (part) => detach(scene, eid, part)))
}
