import { reject } from '#core/checks.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import { loadQuat, loadVector, storeQuat, storeVector } from '../../storage/access.js'
import { has } from '../../storage/slot-set.js'
import { thaw } from '../hierarchy/freezing.js'
import type { Pose } from '../state/pose.js'
import { CARRIED, POSITION, ROTATION, SCALE } from '../state/pose.js'
import type { Scene } from '../state/scene.js'
import { drivenParts } from './drivers.js'

/** The local pose as it is now. A driver's own columns may be newer than the pose that it last wrote. */
export function loadPose(out: Pose, { columns, drivers }: Scene, slot: number): Pose {
  const { position, rotation } = out
  loadVector(position, columns.Position, slot)
  loadQuat(rotation, columns.Rotation, slot)
  for (let i = 0; i < drivers.length && drivers[i].evaluate !== undefined; i++)
    if (has(drivers[i].members, slot)) drivers[i].evaluate?.(slot, out)
  if (!normalizeQuat(rotation)) rotation.fill(Number.NaN)
  loadVector(out.scale, columns.Scale, slot)
  return out
}

/** Throws if a finite vector would become infinite in the world's precision. */
export function checkStorable(scene: Scene, name: string, v: Float64Array): void {
  const largest = scene.storage.precision === 'f32' ? 3.4028234e38 : Number.MAX_VALUE
  if (Math.abs(v[0]) > largest || Math.abs(v[1]) > largest || Math.abs(v[2]) > largest) {
    reject(name, `within the range of ${scene.storage.precision}`, v.subarray(0, 3))
  }
}

export function checkPose(scene: Scene, pose: Pose, parts: number): void {
  if (parts & POSITION) checkStorable(scene, 'position', pose.position)
  if (parts & SCALE) checkStorable(scene, 'scale', pose.scale)
}

/** Sets `parts` of the local pose, and has the entity's driver go on from there. */
export function storePose(scene: Scene, slot: number, pose: Pose, parts: number): void {
  const { columns, drivers } = scene
  if (!(parts & CARRIED)) checkPose(scene, pose, parts)
  if (parts & POSITION) storeVector(columns.Position, slot, pose.position)
  if (parts & ROTATION) storeQuat(columns.Rotation, slot, pose.rotation)
  if (parts & SCALE) storeVector(columns.Scale, slot, pose.scale)
  for (let i = 0; i < drivers.length; i++) {
    if (drivers[i].follow && drivenParts(scene, slot, drivers[i])) drivers[i].follow?.(slot, pose, parts)
  }
  thaw(scene, slot)
}
