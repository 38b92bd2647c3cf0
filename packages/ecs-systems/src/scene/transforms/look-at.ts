import type { EntityId, World } from 'bitecs'
import { readDirection, readPairOrVector } from '#core/arguments.js'
import { reject } from '#core/checks.js'
import { shortestArc } from '#core/math/arc.js'
import { areWellApart, facing } from '#core/math/facing.js'
import { transformPoint, transformVector } from '#core/math/matrix.js'
import { identity, rotate } from '#core/math/quaternion.js'
import { copy, cross, normalize, perpendicular, subtract } from '#core/math/vector.js'
import { FORWARD, UP } from '#core/rotation/look-at.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { loadWorldPosition } from '../poses/climb.js'
import { loadPose } from '../poses/local-pose.js'
import { storeRotation } from '../poses/pose-parts.js'
import { PARENT, spaceChange, WORLD } from '../poses/spaces.js'
import { createPose, type Pose } from '../state/pose.js'
import { type Scene, sceneOf } from '../state/scene.js'
import { sceneSlot } from '../state/slots.js'

/** The options of `lookAt`. */
export interface AimOptions {
  /** The direction in the world that the entity's top leans towards: +Y unless given. */
  up?: ReadonlyNumbers
  /** The entity's front, in its own axes: −Z unless given. */
  forward?: ReadonlyNumbers
  /** The entity's top, in its own axes: +Y unless given. */
  localUp?: ReadonlyNumbers
  /**
   * Turns about z alone, whatever the target's z. `up` and `localUp` are then +Z unless given, and
   * `forward` is +X unless given, and may be `[x, y]`.
   */
  sprite?: boolean
}

/** A point in the world, and `AimOptions` as unit vectors. */
export type Aim = Record<'target' | 'up' | 'forward' | 'localUp', Float64Array>

export function createAim(): Aim {
  const vector = (): Float64Array => new Float64Array(3)
  return { target: vector(), up: vector(), forward: vector(), localUp: vector() }
}

export function readAim(out: Aim, options: AimOptions | undefined): Aim {
  if (options === undefined) {
    const { up, forward, localUp } = out
    up[0] = up[2] = localUp[0] = localUp[2] = forward[0] = forward[1] = 0
    up[1] = localUp[1] = 1
    forward[2] = -1
    return out
  }
  readDirection(out.up, 'up', options?.up ?? UP)
  readDirection(out.forward, 'forward', options?.forward ?? FORWARD)
  readDirection(out.localUp, 'localUp', options?.localUp ?? UP)
  return out
}

const X_AXIS: ReadonlyNumbers = [1, 0, 0]
const Z_AXIS: ReadonlyNumbers = [0, 0, 1]

/** Like `readAim`, with the defaults of `sprite` if that is set. */
export function readAimOf(out: Aim, scene: Scene, slot: number, options: AimOptions | undefined): Aim {
  if (!options?.sprite) return readAim(out, options)
  const { up, forward, localUp } = out
  readDirection(up, 'up', options.up ?? Z_AXIS)
  readDirection(localUp, 'localUp', options.localUp ?? Z_AXIS)
  readPairOrVector(forward, 'forward', options.forward ?? X_AXIS)
  if (!options.localUp) {
    forward[2] = 0
    // Where the sprite's z points away from `up`, bringing it back would turn the sprite over.
    const toWorld = spaceChange(scene, slot, PARENT, WORLD)
    const lean = toWorld[8] * up[0] + toWorld[9] * up[1] + toWorld[10] * up[2]
    if (lean < 0 !== scene.columns.Scale.z[slot] < 0) localUp[2] = -1
  }
  if (!normalize(forward)) reject('forward', 'a direction with an x or a y', options.forward)
  return out
}

const scaled = new Float64Array(3)

/** Points one of the entity's own axes the way its scale does, so that a mirrored model faces forwards. */
function applyScale(axis: Float64Array, scale: Float64Array): void {
  for (let i = 0; i < 3; i++) scaled[i] = axis[i] * scale[i]
  if (normalize(scaled)) copy(axis, scaled, 3)
}

const offset = new Float64Array(3)
const axis = new Float64Array(3)
const right = new Float64Array(3)
const sight = new Float64Array(3)
const top = new Float64Array(3)
const tilt = new Float64Array(4)

/** Whether the target is straight above or below, to within what rounding does to the two positions. */
export function looksAlongUp({ position }: Pose, scene: Scene, aim: Aim, toParent: Float64Array): boolean {
  let size = 0
  for (let row = 0; row < 3; row++) {
    size += Math.abs(position[row]) + Math.abs(toParent[12 + row])
    for (let i = 0; i < 3; i++) size += Math.abs(toParent[4 * i + row] * aim.target[i])
  }
  subtract(offset, transformPoint(offset, toParent, aim.target), position)
  normalize(transformVector(axis, toParent, aim.up))
  const height = offset[0] * axis[0] + offset[1] * axis[1] + offset[2] * axis[2]
  cross(offset, offset, axis)
  const rounding = size * (scene.storage.precision === 'f32' ? 2.4e-7 : 4e-15)
  // A target that is itself no further off than the rounding may lie in any direction.
  return offset[0] ** 2 + offset[1] ** 2 + offset[2] ** 2 <= Math.min(rounding ** 2, height ** 2 / 16)
}

/**
 * Replaces `up`, which is in the world, with a top in the parent's space for a look along it. That
 * owes nothing to the noise in `direction`, and changes smoothly as the parent tilts.
 */
function chooseSteadyTop(up: Float64Array, direction: Float64Array, toParent: Float64Array): void {
  normalize(transformVector(axis, toParent, up))
  // Under a parent that is upside down, the axis of the tilt would be noise too.
  if (shortestArc(tilt, up, axis)[3] < 1e-5) identity(tilt)
  rotate(right, tilt, perpendicular(right, up))
  normalize(cross(up, right, direction))
}

/**
 * Writes the rotation that faces `aim.target` into `pose`, and uses up `aim`. Returns false, and
 * leaves the pose, if the entity is on the target. Working in the parent's space keeps the aim true
 * under any scale.
 */
export function aimPose(pose: Pose, scene: Scene, aim: Aim, toParent: Float64Array): boolean {
  const { target, up, forward, localUp } = aim
  const { position, scale } = pose
  let size = Math.abs(position[0]) + Math.abs(position[1]) + Math.abs(position[2])
  size += Math.abs(toParent[12]) + Math.abs(toParent[13]) + Math.abs(toParent[14])
  subtract(sight, transformPoint(sight, toParent, target), position)
  const rounding = size * (scene.storage.precision === 'f32' ? 1e-7 : 1e-15)
  if (!(Math.abs(sight[0]) + Math.abs(sight[1]) + Math.abs(sight[2]) > rounding)) return false
  if (!areWellApart(sight, transformVector(top, toParent, up))) {
    normalize(sight)
    if (looksAlongUp(pose, scene, aim, toParent)) chooseSteadyTop(copy(top, up, 3), sight, toParent)
    else normalize(top)
  }
  if (!(scale[0] > 0 && scale[0] === scale[1] && scale[0] === scale[2])) {
    applyScale(forward, scale)
    applyScale(localUp, scale)
  }
  facing(pose.rotation, sight, top, forward, localUp)
  return true
}

const pose = /* @__PURE__ */ createPose()
const aim = /* @__PURE__ */ createAim()
const place = new Float64Array(3)

/** Moves the target along `up` until it is level with `position`, which is in the world. */
function levelTarget({ target, up }: Aim, position: Float64Array): void {
  subtract(offset, target, position)
  const height = offset[0] * up[0] + offset[1] * up[1] + offset[2] * up[2]
  for (let i = 0; i < 3; i++) target[i] -= height * up[i]
}

/**
 * Turns an entity to face a point in the world. If it stands on that point, it keeps its rotation.
 * A look along `up`, to within the storage's rounding, gets the same roll every time.
 * A target of `[x, y]` lies at the entity's own world z.
 *
 * @throws RangeError if an argument is not finite, a direction is zero, or an ancestor has a scale of zero.
 */
export function lookAt(world: World, eid: EntityId, target: ReadonlyNumbers, options?: AimOptions): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  readAimOf(aim, scene, slot, options)
  if (readPairOrVector(aim.target, 'target', target)) aim.target[2] = loadWorldPosition(place, scene, slot)[2]
  const toParent = spaceChange(scene, slot, WORLD, PARENT)
  loadPose(pose, scene, slot)
  if (options?.sprite) {
    if (looksAlongUp(pose, scene, aim, toParent)) return
    levelTarget(aim, loadWorldPosition(place, scene, slot))
  }
  if (aimPose(pose, scene, aim, toParent)) storeRotation(scene, slot, pose)
}
