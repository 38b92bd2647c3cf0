/** A naive transform layer on gl-matrix: one object per entity, and recursion for everything. */
import { mat4, quat, vec3 } from 'gl-matrix'
import { lineMatrix, turn } from '#testing/numbers.js'

/** Features keep their state in further fields of the node. */
export function createNode(parent, position, rotation, scale) {
  return { parent, position, rotation, scale, paused: false, followsPosition: false }
}

export const PARTS = ['position', 'rotation', 'scale']

export function isWithin(node, root) {
  return node !== null && (node === root || isWithin(node.parent, root))
}

export function jointValue({ joint }) {
  const { mimic, value, min, max } = joint
  return mimic
    ? mimic.multiplier * jointValue(mimic.source) + mimic.offset
    : Math.min(Math.max(value, min), max)
}

/** Applies a joint's motion to a pose. A jointed node's own position and rotation are its rest pose. */
export function moved({ position, rotation }, { type, point, axis }, value) {
  if (type === 'prismatic')
    return { position: vec3.scaleAndAdd([], position, vec3.normalize([], axis), value), rotation }
  return {
    position: vec3.transformMat4([], position, lineMatrix(point, axis, value)),
    rotation: quat.multiply([], turn(axis, value), rotation),
  }
}

/** The turns and slides that take a node's rest pose to its local pose, in the order they act. */
function motions(node) {
  if (node.joint) return [[node.joint, jointValue(node)]]
  const steps = (node.chain?.steps ?? []).map((step) => [step, step.angle])
  return node.chain?.axes === 'follower' ? steps.reverse() : steps
}

export function localPose(node) {
  const { position, rotation } = motions(node).reduce((pose, [line, value]) => moved(pose, line, value), node)
  return { position, rotation, scale: node.scale }
}

export function setLocal(node, change) {
  const pose = { ...localPose(node), ...change }
  Object.assign(
    node,
    pose,
    motions(node).reduceRight((rest, [line, value]) => moved(rest, line, -value), pose),
  )
}

export function localMatrix(node) {
  const { position, rotation, scale } = localPose(node)
  return mat4.fromRotationTranslationScale([], rotation, position, scale)
}

export function parentMatrix(node, matrixOf = worldMatrix) {
  const matrix = node.parent ? matrixOf(node.parent) : mat4.create()
  return node.followsPosition ? mat4.fromTranslation([], matrix.slice(12)) : matrix
}

export function worldMatrix(node) {
  return mat4.multiply([], parentMatrix(node), localMatrix(node))
}

export const worldPosition = (node) => worldMatrix(node).slice(12, 15)

/** The world matrix as it would be if every scale were 1 or −1. */
export function unstretched(node) {
  if (!node) return mat4.create()
  const { rotation, scale } = localPose(node)
  const local = mat4.fromRotationTranslationScale([], rotation, [0, 0, 0], scale.map(Math.sign))
  return mat4.multiply([], unstretchedParent(node), local)
}

const unstretchedParent = (node) => unstretched(node.followsPosition ? null : node.parent)

/** An axis of rotation in the world, in the parent's space. A mirror reverses it. */
export function axisInParent(node, axis) {
  const frame = unstretchedParent(node)
  return vec3.scale([], vec3.transformMat4([], axis, mat4.invert([], frame)), mat4.determinant(frame))
}

/** The turn, in its own axes, that takes `from` to `to`. Its sign tells which way round. */
export const turnBetween = (from, to) => quat.multiply([], quat.conjugate([], from), to)

export const shortWay = (by) => quat.scale([], by, by[3] < 0 ? -1 : 1)

export const angleOf = ([x, y, z, w]) => 2 * Math.atan2(Math.hypot(x, y, z), w)

export const angleBetween = (from, to) => angleOf(shortWay(turnBetween(from, to)))

export function turnPartly(from, by, t) {
  const axis = by.slice(0, 3)
  return vec3.length(axis) === 0 ? from : quat.multiply([], from, turn(axis, t * angleOf(by)))
}

/** Lerp, or slerp the short way for a rotation. gl-matrix's slerp is too rough at small angles. */
export function blend(from, to, t) {
  return from.length === 4 ? turnPartly(from, shortWay(turnBetween(from, to)), t) : vec3.lerp([], from, to, t)
}
