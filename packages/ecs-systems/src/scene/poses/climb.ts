/** World positions, matrices and orientations from the current local poses, by climbing from an entity to its root. */
import { has } from '../../storage/slot-set.js'
import { currentParent } from '../hierarchy/direct-writes.js'
import { createPose, type Pose } from '../state/pose.js'
import type { Scene } from '../state/scene.js'
import { loadPose } from './local-pose.js'
import { isEvaluated } from './pose-parts.js'

const pose = /* @__PURE__ */ createPose()
const anchor = new Float64Array(3)
// V8 builds the address of a constant array of more than 64 bytes into the code, and checks nothing.
/** The local pose that a climb has reached: position, unit quaternion and scale. */
const link = new Float64Array(10)
const frame = new Float64Array(16)

/** The parent whose rotation and scale `slot` follows, or 0. */
export function turningParent(scene: Scene, slot: number): number {
  const parent = currentParent(scene, slot)
  return has(scene.columns.positionFollowers, slot) ? 0 : parent
}

function copyPoseToLink({ position, rotation, scale }: Pose): void {
  for (let i = 0; i < 3; i++) {
    link[i] = position[i]
    link[3 + i] = rotation[i]
    link[7 + i] = scale[i]
  }
  link[6] = rotation[3]
}

/** Fills `link` as `loadPose` would, and returns the parent. */
function loadLink(scene: Scene, slot: number): number {
  const parent = currentParent(scene, slot)
  const { Position, Rotation, Scale } = scene.columns
  const x = Rotation.x[slot]
  const y = Rotation.y[slot]
  const z = Rotation.z[slot]
  const w = Rotation.w[slot]
  const excess = x * x + y * y + z * z + w * w - 1
  if (!(Math.abs(excess) < 1e-6) || isEvaluated(scene, slot)) {
    copyPoseToLink(loadPose(pose, scene, slot))
    return parent
  }
  // As in `normalizeQuat`.
  const unit = Math.abs(excess) < 5e-16 ? 1 : 1 - excess * (0.5 - 0.375 * excess)
  link[0] = Position.x[slot]
  link[1] = Position.y[slot]
  link[2] = Position.z[slot]
  link[3] = x * unit
  link[4] = y * unit
  link[5] = z * unit
  link[6] = w * unit
  link[7] = Scale.x[slot]
  link[8] = Scale.y[slot]
  link[9] = Scale.z[slot]
  return parent
}

/** The position of `slot` in the world. It carries the point through each ancestor in turn. */
export function loadWorldPosition(out: Float64Array, scene: Scene, slot: number): Float64Array {
  const { positionFollowers } = scene.columns
  // The sum of the steps that are in the world's axes, as those of `FollowPosition` are.
  let sumX = 0
  let sumY = 0
  let sumZ = 0
  for (let node = slot; node; ) {
    let parent = loadLink(scene, node)
    let x = link[0]
    let y = link[1]
    let z = link[2]
    while (parent && !has(positionFollowers, node)) {
      node = parent
      parent = loadLink(scene, node)
      x *= link[7]
      y *= link[8]
      z *= link[9]
      const tangentX = 2 * (link[4] * z - link[5] * y)
      const tangentY = 2 * (link[5] * x - link[3] * z)
      const tangentZ = 2 * (link[3] * y - link[4] * x)
      x = link[0] + (x + (link[6] * tangentX + link[4] * tangentZ - link[5] * tangentY))
      y = link[1] + (y + (link[6] * tangentY + link[5] * tangentX - link[3] * tangentZ))
      z = link[2] + (z + (link[6] * tangentZ + link[3] * tangentY - link[4] * tangentX))
    }
    sumX += x
    sumY += y
    sumZ += z
    node = parent
  }
  out[0] = sumX
  out[1] = sumY
  out[2] = sumZ
  return out
}

function resetFrame(): void {
  frame[1] = frame[2] = frame[4] = frame[6] = frame[8] = frame[9] = frame[12] = frame[13] = frame[14] = 0
  frame[0] = frame[5] = frame[10] = frame[15] = 1
}

/** Multiplies `frame` from the left by the matrix of `link`. The first link's rotation moves nothing, even if it is NaN. */
function prependLink(isFirst: boolean): void {
  const x = link[3]
  const y = link[4]
  const z = link[5]
  const w = link[6]
  const xx = (1 - 2 * (y * y + z * z)) * link[7]
  const xy = 2 * (x * y + w * z) * link[7]
  const xz = 2 * (x * z - w * y) * link[7]
  const yx = 2 * (x * y - w * z) * link[8]
  const yy = (1 - 2 * (x * x + z * z)) * link[8]
  const yz = 2 * (y * z + w * x) * link[8]
  const zx = 2 * (x * z + w * y) * link[9]
  const zy = 2 * (y * z - w * x) * link[9]
  const zz = (1 - 2 * (x * x + y * y)) * link[9]
  for (let i = isFirst ? 8 : 12; i >= 0; i -= 4) {
    const a = frame[i]
    const b = frame[i + 1]
    const c = frame[i + 2]
    frame[i] = xx * a + yx * b + zx * c
    frame[i + 1] = xy * a + yy * b + zy * c
    frame[i + 2] = xz * a + yz * b + zz * c
  }
  frame[12] += link[0]
  frame[13] += link[1]
  frame[14] += link[2]
}

/** The world matrix of `slot`, or the identity for 0. */
export function loadWorldMatrix(out: Float64Array, scene: Scene, slot: number): Float64Array {
  resetFrame()
  let parent = slot
  for (let node = slot; node; node = parent) {
    parent = loadLink(scene, node)
    prependLink(node === slot)
    if (has(scene.columns.positionFollowers, node)) break
  }
  if (parent) {
    loadWorldPosition(anchor, scene, parent)
    for (let i = 0; i < 3; i++) frame[12 + i] += anchor[i]
  }
  out.set(frame)
  return out
}

/** The length in the world of each axis of `matrix`, negative if the scales from `slot` up mirror it. */
export function loadSignedLengths(
  out: Float64Array,
  matrix: Float64Array,
  scene: Scene,
  slot: number,
): Float64Array {
  const { Scale } = scene.columns
  for (let i = 0; i < 3; i++)
    out[i] = Math.sqrt(matrix[4 * i] ** 2 + matrix[4 * i + 1] ** 2 + matrix[4 * i + 2] ** 2)
  for (let node = slot; node; node = turningParent(scene, node)) {
    if (Scale.x[node] < 0) out[0] *= -1
    if (Scale.y[node] < 0) out[1] *= -1
    if (Scale.z[node] < 0) out[2] *= -1
  }
  return out
}

/** The orientation of `slot`, as `world-frame.ts` defines it. */
export function loadWorldOrientation(out: Float64Array, scene: Scene, slot: number): Float64Array {
  const { positionFollowers } = scene.columns
  let x = 0
  let y = 0
  let z = 0
  let w = 1
  out[4] = out[5] = out[6] = 1
  for (let node = slot; node; ) {
    const parent = loadLink(scene, node)
    const signX = link[7] < 0 ? -1 : 1
    const signY = link[8] < 0 ? -1 : 1
    const signZ = link[9] < 0 ? -1 : 1
    out[4] *= signX
    out[5] *= signY
    out[6] *= signZ
    // A mirror along one axis reverses the turns about the other two.
    const a = x * signY * signZ
    const b = y * signX * signZ
    const c = z * signX * signY
    x = link[6] * a + link[3] * w + (link[4] * c - link[5] * b)
    y = link[6] * b + link[4] * w + (link[5] * a - link[3] * c)
    z = link[6] * c + link[5] * w + (link[3] * b - link[4] * a)
    w = link[6] * w - (link[3] * a + link[4] * b + link[5] * c)
    node = has(positionFollowers, node) ? 0 : parent
  }
  out[0] = x
  out[1] = y
  out[2] = z
  out[3] = w
  return out
}
