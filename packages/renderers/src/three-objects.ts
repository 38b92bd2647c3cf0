import type { EntityId } from 'bitecs'
import type { Camera, Object3D } from 'three'
import { type Scene, sceneOf } from '#ecs/scene/state/scene.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { type Binding, createSync, type Refresh, type Sync, type SyncOptions, takeIfDue } from './bindings.js'
import { isFrameReader, type WorldOrFrames } from './matrix-source.js'
import type { MoveFilter } from './move-filter.js'
import { writeLocalPose } from './three-local-pose.js'

/** How many syncs hold an object, and the flags that it had before the first of them. */
interface Hold {
  syncs: number
  matrixAutoUpdate: boolean
  matrixWorldAutoUpdate: boolean
}

const holds = new WeakMap<Object3D, Hold>()

/** What a sync does for an object of a spawned model, beyond what it does for any other. */
export interface Role {
  readonly refresh: Refresh | undefined
  /** Runs in place of `onRelease` when the object's entity goes, and returns whether that runs as well. */
  release(object: Object3D, sync: Sync<Object3D>): boolean
}

export const roles: WeakMap<Object3D, Role> = new WeakMap()

/** The world that each sync was made for. */
export const syncedScenes: WeakMap<Sync<Object3D>, Scene> = new WeakMap()

export const isHeld = (object: Object3D): boolean => (holds.get(object)?.syncs ?? 0) > 0

function copyFlags(to: Hold | Object3D, from: Hold | Object3D): void {
  to.matrixAutoUpdate = from.matrixAutoUpdate
  to.matrixWorldAutoUpdate = from.matrixWorldAutoUpdate
}

/**
 * Has `clone` and `toJSON` give a free object in the synced one's place. They read the local pose, which
 * costs too much to write in every frame. The wrappers stay for good, as `delete` slows an object down.
 */
function wrapCopyMethods(object: Object3D, hold: Hold): void {
  const { clone, toJSON } = object
  const cloneInPlace: Object3D['clone'] = (recursive) => {
    if (hold.syncs === 0) return clone.call(object, recursive)
    writeLocalPose(object)
    const copy = clone.call(object, recursive)
    copyFlags(copy, hold)
    return copy
  }
  const saveInPlace: Object3D['toJSON'] = (meta) => {
    if (hold.syncs === 0) return toJSON.call(object, meta)
    const canBeSplit = writeLocalPose(object)
    const json = toJSON.call(object, meta)
    // With this off, `ObjectLoader` keeps the matrix whole.
    json.object.matrixAutoUpdate = hold.matrixAutoUpdate && canBeSplit
    return json
  }
  Object.defineProperties(object, {
    clone: { value: cloneInPlace, writable: true, configurable: true },
    toJSON: { value: saveInPlace, writable: true, configurable: true },
  })
}

function addHold(object: Object3D): void {
  let hold = holds.get(object)
  if (!hold) {
    hold = { syncs: 0, matrixAutoUpdate: true, matrixWorldAutoUpdate: true }
    holds.set(object, hold)
    wrapCopyMethods(object, hold)
  }
  if (hold.syncs++ > 0) return
  copyFlags(hold, object)
  // Until the first update, the object stays where its own pose puts it.
  object.updateWorldMatrix(true, false)
  object.matrixAutoUpdate = object.matrixWorldAutoUpdate = false
}

function take(object: Object3D): Refresh | undefined {
  addHold(object)
  // The renderer no longer does this for a camera outside the scene. It sets the view matrix, and moves the children.
  if ((object as Camera).isCamera) return () => object.updateMatrixWorld()
  return roles.get(object)?.refresh
}

function takeWithoutWorld(object: Object3D): Refresh | undefined {
  if (roles.has(object))
    throw new TypeError(
      'An object from spawnThree() takes its morphs from its world, so it cannot follow published frames. Add the loaded object itself.',
    )
  return take(object)
}

function write({ item, eid, offset, refresh }: Binding<Object3D>, matrices: RealArray): void {
  const { elements } = item.matrixWorld
  for (let i = 0; i < 16; i++) elements[i] = matrices[offset + i]
  item.matrixWorldNeedsUpdate = true
  if (refresh) refresh(eid)
}

function writeChanged(list: readonly Binding<Object3D>[], matrices: RealArray, moves: MoveFilter): void {
  for (let i = 0; i < list.length; i++) {
    const binding = list[i]
    if (takeIfDue(binding, moves)) write(binding, matrices)
    // Morphs and bones change while a mesh stands still.
    else if (binding.refresh) binding.refresh(binding.eid)
  }
}

function giveBack(object: Object3D): void {
  const hold = holds.get(object)
  if (!hold || --hold.syncs > 0) return
  writeLocalPose(object)
  copyFlags(object, hold)
}

/**
 * Keeps three.js objects in step with entities. It writes `matrixWorld`, so shear survives and the
 * object's place in the three.js scene does not matter; its children that have no entity still follow
 * it. While an object is kept in step, its `position`, `quaternion` and `scale` are not used. Its
 * `clone()` and `toJSON()` give an ordinary object in the same place.
 *
 * @param world - A world, or the reader of `receiveFrames`.
 */
export function createThreeSync(world: WorldOrFrames, options: SyncOptions<Object3D> = {}): Sync<Object3D> {
  const { matrices, onRelease = (object: Object3D) => object.removeFromParent() } = options
  function release(object: Object3D, eid: EntityId): void {
    if (roles.get(object)?.release(object, sync) ?? true) onRelease(object, eid)
  }
  const hasWorld = !isFrameReader(world)
  const adapter = { take: hasWorld ? take : takeWithoutWorld, write, writeChanged, giveBack }
  const sync = createSync(world, { matrices, onRelease: release }, adapter)
  if (hasWorld) syncedScenes.set(sync, sceneOf(world))
  return sync
}
