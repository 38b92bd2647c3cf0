import { reject } from '#core/checks.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import { thaw } from '../hierarchy/freezing.js'
import { applyMotion, createMotion, loadLine, loadRest } from '../joints/motion.js'
import { loadValue } from '../joints/value.js'
import { loadQuat, loadVector, storeQuat, storeVector } from '../storage/access.js'
import { has } from '../storage/slot-set.js'
import type { Store } from '../storage/store.js'
import { isDriven } from './drivers.js'

/** A local pose in double precision. */
export interface Pose {
  readonly position: Float64Array
  readonly rotation: Float64Array
  readonly scale: Float64Array
}

/** The parts of a pose, as flags. */
export const POSITION = 1
export const ROTATION = 2
export const SCALE = 4
export const WHOLE_POSE = 7
/** Added to the parts when the pose changes only because its space does. */
export const CARRIED = 8

export function createPose(): Pose {
  return { position: new Float64Array(3), rotation: new Float64Array(4), scale: new Float64Array(3) }
}

const motion = /* @__PURE__ */ createMotion()

/** The local pose as it is now. A joint's comes from its value, which may be newer than its columns. */
export function loadPose(out: Pose, { columns, evaluators }: Store, slot: number): Pose {
  const { position, rotation } = out
  if (has(columns.joints, slot)) {
    loadValue(loadLine(motion, columns.Joint, slot).turn, 3, columns, slot)
    loadRest(position, rotation, columns.Joint, slot)
    applyMotion(position, rotation, motion)
  } else {
    loadVector(position, columns.Position, slot)
    loadQuat(rotation, columns.Rotation, slot)
    for (let i = 0; i < evaluators.length; i++) evaluators[i](slot, out)
  }
  if (!normalizeQuat(rotation)) rotation.fill(Number.NaN)
  loadVector(out.scale, columns.Scale, slot)
  return out
}

/** Throws if a finite vector would become infinite in the world's precision. */
export function checkStorable(store: Store, name: string, v: Float64Array): void {
  const largest = store.layout.precision === 'f32' ? 3.4028234e38 : Number.MAX_VALUE
  if (Math.abs(v[0]) > largest || Math.abs(v[1]) > largest || Math.abs(v[2]) > largest) {
    reject(name, `within the range of ${store.layout.precision}`, v.subarray(0, 3))
  }
}

export function checkPose(store: Store, pose: Pose, parts: number): void {
  if (parts & POSITION) checkStorable(store, 'position', pose.position)
  if (parts & SCALE) checkStorable(store, 'scale', pose.scale)
}

/** Sets `parts` of the local pose, and has the entity's driver go on from there. */
export function storePose(store: Store, slot: number, pose: Pose, parts: number): void {
  const { columns, drivers } = store
  if (!(parts & CARRIED)) checkPose(store, pose, parts)
  if (parts & POSITION) storeVector(columns.Position, slot, pose.position)
  if (parts & ROTATION) storeQuat(columns.Rotation, slot, pose.rotation)
  if (parts & SCALE) storeVector(columns.Scale, slot, pose.scale)
  for (let i = 0; i < drivers.length; i++) {
    if (drivers[i].follow && isDriven(store, slot, drivers[i])) drivers[i].follow?.(slot, pose, parts)
  }
  thaw(store, slot)
}
