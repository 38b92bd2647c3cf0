import type { World } from 'bitecs'
import type { Camera, Object3D } from 'three'
import { createSync, type Sync, type SyncOptions } from './bindings.js'

/**
 * Keeps three.js objects in step with entities. It writes `matrixWorld`, so shear survives and the
 * object's place in the three.js scene does not matter; its children that have no entity still follow
 * it. While an object is kept in step, its `position`, `quaternion` and `scale` are not used.
 */
export function createThreeSync(world: World, options: SyncOptions<Object3D> = {}): Sync<Object3D> {
  const flags = new Map<Object3D, readonly [boolean, boolean]>()
  return createSync(world, options, {
    take(object) {
      flags.set(object, [object.matrixAutoUpdate, object.matrixWorldAutoUpdate])
      object.matrixAutoUpdate = object.matrixWorldAutoUpdate = false
    },
    write({ item, offset }, matrices) {
      const { elements } = item.matrixWorld
      for (let i = 0; i < 16; i++) elements[i] = matrices[offset + i]
      item.matrixWorldNeedsUpdate = true
      // The renderer no longer does this for a camera outside the scene, and it sets the view matrix.
      if ((item as Camera).isCamera) item.updateMatrixWorld()
    },
    giveBack(object) {
      const { matrix, matrixWorld, parent } = object
      if (parent) matrix.copy(parent.matrixWorld).invert().multiply(matrixWorld)
      else matrix.copy(matrixWorld)
      matrix.decompose(object.position, object.quaternion, object.scale)
      ;[object.matrixAutoUpdate, object.matrixWorldAutoUpdate] = flags.get(object) ?? [true, true]
      flags.delete(object)
    },
  })
}
