import { shortestArc } from '#core/math/arc.js'
import { toRigidMatrix } from '#core/math/basis.js'
import { identityMatrix, invert, multiplyMatrices } from '#core/math/matrix.js'
import { identity, multiply, normalizeQuat } from '#core/math/quaternion.js'
import { copy } from '#core/math/vector.js'
import { thaw } from '../../../scene/hierarchy/freezing.js'
import { loadWorldMatrix, loadWorldOrientation } from '../../../scene/poses/climb.js'
import { createMotion } from '../../../scene/poses/line-motion.js'
import { loadPose } from '../../../scene/poses/local-pose.js'
import { poseMatrix, reflect } from '../../../scene/poses/world-frame.js'
import { createPose } from '../../../scene/state/pose.js'
import { loadVector } from '../../../storage/access.js'
import { jointColumns } from '../../joints/component.js'
import { loadLine, loadRest } from '../../joints/line.js'
import { loadGear, loadValue } from '../../joints/value.js'
import { type Arm, type ArmJoint, isFinitePose, poseArm } from './arm.js'
import type { Chain } from './chain.js'
import { noteSources } from './link-sources.js'

/** Limits that are this many times as far apart as the links are long stand for none. */
const ENDLESS_TRAVEL = 1e4
const Z_AXIS = /* @__PURE__ */ Float64Array.of(0, 0, 1)
const pose = /* @__PURE__ */ createPose()
const motion = /* @__PURE__ */ createMotion()
const matrix = new Float64Array(16)
const quat = new Float64Array(4)

/** Brings a joint's matrices up to date with the line in `motion`, which seldom changes. */
function alignWithLine({ line, ontoLine, offLine }: ArmJoint): void {
  const { point, turn } = motion
  let same = true
  for (let i = 0; i < 3; i++) same &&= line[i] === point[i] && line[3 + i] === turn[i]
  if (same) return
  for (let i = 0; i < 3; i++) {
    line[i] = point[i]
    line[3 + i] = turn[i]
  }
  toRigidMatrix(ontoLine, shortestArc(quat, Z_AXIS, turn), point)
  if (!invert(offLine, ontoLine)) identityMatrix(offLine)[12] = Number.NaN
}

function loadLinks({ scene, path, variableAt, arm }: Chain): void {
  const columns = jointColumns(scene)
  const signs = copy(arm.orientation, arm.baseOrientation, 7)
  let link = identityMatrix(arm.stand)
  let rotation = identity(arm.standRotation)
  for (let i = 1, count = 0; i < path.length; i++) {
    const variable = variableAt[i]
    if (variable >= 0) {
      const joint = arm.joints[count++]
      joint.variable = variable
      joint.slides = loadLine(motion, columns.Joint, path[i]).slides
      loadGear(joint.gear, columns, path[i])
      reflect(joint.axis, signs, motion.turn)
      alignWithLine(joint)
      multiplyMatrices(link, link, joint.ontoLine)
      link = copy(joint.link, joint.offLine, 16)
      rotation = identity(joint.linkRotation)
      loadRest(pose.position, pose.rotation, columns.Joint, path[i])
      normalizeQuat(pose.rotation)
      loadVector(pose.scale, scene.columns.Scale, path[i])
    } else loadPose(pose, scene, path[i])
    multiplyMatrices(link, link, poseMatrix(matrix, pose))
    multiply(rotation, rotation, reflect(quat, signs, pose.rotation))
    for (let k = 0; k < 3; k++) if (pose.scale[k] < 0) signs[4 + k] *= -1
  }
}

/** Reads the base, and the links too if they have changed. */
function loadShape(chain: Chain): void {
  const { scene, path, arm } = chain
  const { baseOrientation, baseSigns } = arm
  loadWorldMatrix(arm.base, scene, path[0])
  loadWorldOrientation(baseOrientation, scene, path[0])
  let hasChanged = noteSources(arm.sources, chain)
  for (let k = 0; k < 3; k++) {
    hasChanged ||= baseSigns[k] !== baseOrientation[4 + k]
    baseSigns[k] = baseOrientation[4 + k]
  }
  if (hasChanged) loadLinks(chain)
  multiplyMatrices(arm.start, arm.base, arm.stand)
  multiply(arm.startRotation, baseOrientation, arm.standRotation)
}

/** Sizes that make the solver indifferent to the unit of length. */
function measure({ joints, reach, linkLength, slideRate, periodic, min, max }: Arm): void {
  let length = 0
  for (let v = 0; v < periodic.length; v++) {
    slideRate[v] = 0
    periodic[v] = 1
  }
  for (let j = 0; j < joints.length; j++) {
    const { variable, gear, slides, frame, link } = joints[j]
    // The mean scale, from the determinant, is the same in every pose.
    const cofactors =
      frame[1] * (frame[6] * frame[8] - frame[4] * frame[10]) +
      frame[2] * (frame[4] * frame[9] - frame[5] * frame[8])
    const volume = Math.abs(frame[0] * (frame[5] * frame[10] - frame[6] * frame[9]) + cofactors)
    const scale = Math.abs(volume - 1) < 1e-12 ? 1 : Math.cbrt(volume)
    length += scale * Math.sqrt(link[12] ** 2 + link[13] ** 2 + link[14] ** 2)
    if (slides || !Number.isInteger(gear[0])) periodic[variable] = 0
    if (slides) slideRate[variable] += scale * Math.abs(gear[0])
  }
  reach[0] = linkLength[0] = length
  for (let v = 0; v < slideRate.length; v++) {
    const travel = slideRate[v] > 0 ? slideRate[v] * (max[v] - min[v]) : 0
    if (length > 0 ? travel < ENDLESS_TRAVEL * length : travel < Infinity) reach[0] += travel / 2
  }
  if (!(reach[0] > 1e-9)) reach[0] = 1
}

/** Reads the chain's entities as they are now, and poses its arm. */
export function loadArm(chain: Chain): Arm {
  const { arm, variables } = chain
  const columns = jointColumns(chain.scene)
  for (let i = 0; i < variables.length; i++) {
    loadValue(arm.values, i, columns, variables[i])
    arm.min[i] = columns.Joint.min[variables[i]]
    arm.max[i] = columns.Joint.max[variables[i]]
  }
  loadShape(chain)
  poseArm(arm, arm.values)
  measure(arm)
  return arm
}

export function loadFiniteArm(chain: Chain): Arm {
  if (!isFinitePose(loadArm(chain)))
    throw new Error(`The chain to entity ${chain.tip} holds a NaN, in a joint value or in a pose.`)
  return chain.arm
}

export function storeValues({ scene, variables, path }: Chain, values: Float64Array): void {
  for (let i = 0; i < variables.length; i++) {
    jointColumns(scene).Joint.value[variables[i]] = values[i]
    thaw(scene, variables[i])
  }
  thaw(scene, path[1])
}
