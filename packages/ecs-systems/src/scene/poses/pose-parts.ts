/** One part of a local pose at a time. Most entities need no more than their columns, and skip the rest. */
import { normalizeQuat } from '#core/math/quaternion.js'
import { loadQuat, loadVector, storeQuat, storeVector } from '../../storage/access.js'
import { has } from '../../storage/slot-set.js'
import { POSITION, type Pose, ROTATION, SCALE } from '../state/pose.js'
import type { Scene } from '../state/scene.js'
import { loadPose, storePose } from './local-pose.js'

/** Whether the columns of a driver of `slot` may be newer than the pose that it last wrote. */
export function isEvaluated({ drivers }: Scene, slot: number): boolean {
  for (let i = 0; i < drivers.length && drivers[i].evaluate !== undefined; i++)
    if (has(drivers[i].members, slot)) return true
  return false
}

/** Whether setting a pose takes no more than writing its columns: nothing is frozen, and it is no member of a driver that follows. */
function isUnwatched({ columns, drivers }: Scene, slot: number): boolean {
  const group = slot >> 5
  let watched = ~columns.active.bits[group] | columns.statics.bits[group]
  for (let i = 0; i < drivers.length; i++) {
    const driver = drivers[i]
    if (driver.follow === undefined && driver.evaluate === undefined) break
    watched |= driver.members.bits[group]
  }
  return (watched & (1 << slot)) === 0
}

/** Whether `v` is far enough from overflow to need no check, in either precision. */
function isModest(v: Float64Array): boolean {
  return Math.abs(v[0]) + Math.abs(v[1]) + Math.abs(v[2]) < 1e38
}

// These three do what `storePose` does with one part, and are small enough to be inlined.

export function storePosition(scene: Scene, slot: number, pose: Pose): void {
  if (isModest(pose.position) && isUnwatched(scene, slot))
    storeVector(scene.columns.Position, slot, pose.position)
  else storePose(scene, slot, pose, POSITION)
}

export function storeRotation(scene: Scene, slot: number, pose: Pose): void {
  if (isUnwatched(scene, slot)) storeQuat(scene.columns.Rotation, slot, pose.rotation)
  else storePose(scene, slot, pose, ROTATION)
}

export function storeScale(scene: Scene, slot: number, pose: Pose): void {
  if (isModest(pose.scale) && isUnwatched(scene, slot)) storeVector(scene.columns.Scale, slot, pose.scale)
  else storePose(scene, slot, pose, SCALE)
}

/** Like `loadPose`, for a caller that reads only `out.position`. */
export function loadPosition(out: Pose, scene: Scene, slot: number): Float64Array {
  if (isEvaluated(scene, slot)) return loadPose(out, scene, slot).position
  return loadVector(out.position, scene.columns.Position, slot)
}

/** Like `loadPose`, for a caller that reads only `out.rotation`. */
export function loadRotation(out: Pose, scene: Scene, slot: number): Float64Array {
  if (isEvaluated(scene, slot) || !normalizeQuat(loadQuat(out.rotation, scene.columns.Rotation, slot)))
    loadPose(out, scene, slot)
  return out.rotation
}
