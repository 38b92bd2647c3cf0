/**
 * A chain's geometry in its base's space, in one array that is kept between updates. As in `arm.ts`, each joint
 * turns about or slides along the z axis of its frame, positions go through matrices and orientations through
 * quaternions.
 */
import { shortestArc } from '#core/math/arc.js'
import { toRigidMatrix } from '#core/math/basis.js'
import { identityMatrix, invert, multiplyMatrices } from '#core/math/matrix.js'
import { conjugate, identity, multiply, normalizeQuat } from '#core/math/quaternion.js'
import { createMotion } from '../../../scene/poses/line-motion.js'
import { loadPose } from '../../../scene/poses/local-pose.js'
import { createOrientation, poseMatrix, reflect, resetOrientation } from '../../../scene/poses/world-frame.js'
import { createPose } from '../../../scene/state/pose.js'
import { jointColumns } from '../../joints/component.js'
import { loadLine, loadRest } from '../../joints/line.js'
import { loadGear } from '../../joints/value.js'
import type { Chain } from '../arms/chain.js'
import { noteSources, SOURCES } from '../arms/link-sources.js'

/** A record starts with the four columns of a 3×4 matrix, to the next joint's frame or to the tip. Then come these. */
export const TURN = 12
export const MULTIPLIER = 16
export const OFFSET = 17
export const VARIABLE = 18
/** How far a unit of the joint's value slides the tip in the base's space, or 0 if it turns. */
export const SLIDE = 19
/** The length of the link in the base's space. */
export const LENGTH = 20
export const RECORD = 21

export interface PackedArm {
  /** A record from the base to the first joint, and then one for each joint. */
  readonly links: Float64Array
  /** What `links` was made from. */
  readonly sources: Float64Array
}

const Z_AXIS = /* @__PURE__ */ Float64Array.of(0, 0, 1)
const pose = /* @__PURE__ */ createPose()
const motion = /* @__PURE__ */ createMotion()
const signs = /* @__PURE__ */ createOrientation()
const link = new Float64Array(16)
const matrix = new Float64Array(16)
const rotation = new Float64Array(4)
const quat = new Float64Array(4)
const gear = new Float64Array(2)

const arms = /* @__PURE__ */ new WeakMap<Chain, PackedArm>()

function createPackedArm({ arm, path }: Chain): PackedArm {
  const size = RECORD * (1 + arm.joints.length)
  const numbers = new Float64Array(size + SOURCES * (path.length - 1)).fill(Number.NaN)
  return { links: numbers.subarray(0, size), sources: numbers.subarray(size) }
}

function storeLink(links: Float64Array, at: number): void {
  for (let i = 0; i < 12; i++) links[at + i] = link[i + Math.floor(i / 3)]
  for (let i = 0; i < 4; i++) links[at + TURN + i] = rotation[i]
  links[at + LENGTH] *= Math.sqrt(link[12] ** 2 + link[13] ** 2 + link[14] ** 2)
}

function pack(links: Float64Array, { scene, path, variableAt }: Chain): void {
  const columns = jointColumns(scene)
  identityMatrix(link)
  identity(rotation)
  resetOrientation(signs)
  let at = 0
  let scale = 1
  links[LENGTH] = 1
  for (let i = 1; i < path.length; i++) {
    loadPose(pose, scene, path[i])
    if (variableAt[i] >= 0) {
      const { turn, point, slides } = loadLine(motion, columns.Joint, path[i])
      multiplyMatrices(link, link, toRigidMatrix(matrix, shortestArc(quat, Z_AXIS, turn), point))
      multiply(rotation, rotation, shortestArc(quat, Z_AXIS, reflect(turn, signs, turn)))
      storeLink(links, at)
      at += RECORD
      if (!invert(link, matrix)) identityMatrix(link)[12] = Number.NaN
      conjugate(rotation, quat)
      loadGear(gear, columns, path[i])
      links[at + MULTIPLIER] = gear[0]
      links[at + OFFSET] = gear[1]
      links[at + VARIABLE] = variableAt[i]
      links[at + SLIDE] = slides ? scale : 0
      links[at + LENGTH] = scale
      loadRest(pose.position, pose.rotation, columns.Joint, path[i])
      normalizeQuat(pose.rotation)
    }
    multiplyMatrices(link, link, poseMatrix(matrix, pose))
    multiply(rotation, rotation, reflect(quat, signs, pose.rotation))
    for (let k = 0; k < 3; k++) if (pose.scale[k] < 0) signs[4 + k] *= -1
    scale *= Math.cbrt(Math.abs(pose.scale[0] * pose.scale[1] * pose.scale[2])) || 1
  }
  storeLink(links, at)
}

/** The packed arm of a chain, up to date with its poses, lines and mimics. */
export function packedArmOf(chain: Chain): PackedArm {
  let arm = arms.get(chain)
  if (!arm) {
    arm = createPackedArm(chain)
    arms.set(chain, arm)
  }
  if (noteSources(arm.sources, chain)) pack(arm.links, chain)
  return arm
}
