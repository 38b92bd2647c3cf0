/** What a sync does for the objects of a spawned model: their morphs and bounds, and leaving as one. */
import type { World } from 'bitecs'
import type { Mesh, Object3D, SkinnedMesh } from 'three'
import { getMorphWeights } from '#ecs/features/animation/clips/morph-weights.js'
import type { Refresh, Sync } from './bindings.js'
import { type Copy, listObjects, reassemble } from './three-copy.js'
import { roles } from './three-objects.js'
import { trackSkinBounds } from './three-skin-bounds.js'

function createRefresh(world: World, object: Object3D): Refresh | undefined {
  const mesh = object as SkinnedMesh
  const outdateBounds = mesh.isSkinnedMesh && mesh.skeleton ? trackSkinBounds(mesh) : undefined
  if (!(object as Mesh).morphTargetInfluences?.length) return outdateBounds
  return (eid) => {
    getMorphWeights(mesh.morphTargetInfluences as number[], world, eid)
    outdateBounds?.()
  }
}

/** A part goes before its root, and cannot tell whether that follows. So it leaves, and the root takes it back. */
function releasePart(part: Object3D): boolean {
  part.removeFromParent()
  return false
}

function releaseWhole(copy: Copy, sync: Sync<Object3D>): boolean {
  reassemble(copy, ({ parent }) => parent === null)
  // Under `orphans: 'keep'`, or after `removeTransform`, the parts still have their entities.
  const inside = new Set(listObjects(copy.objects[0]))
  for (const object of copy.objects) if (inside.has(object)) sync.remove(object)
  // Frees the bone texture, which three.js makes again if the model is drawn again.
  for (const skeleton of copy.skeletons) skeleton.dispose()
  return true
}

export function assignRoles(world: World, copy: Copy): void {
  for (const [i, object] of copy.objects.entries()) {
    roles.set(object, {
      refresh: createRefresh(world, object),
      release: i === 0 ? (_, sync) => releaseWhole(copy, sync) : releasePart,
    })
  }
}
