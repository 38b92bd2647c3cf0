/** A naive transform layer on gl-matrix: one object per entity, and recursion for everything. */
import { mat4, quat, vec3 } from 'gl-matrix'
import { lineMatrix, turn } from '#testing/numbers.js'

export function createNode(parent, position, rotation, scale) {
  return {
    parent,
    position,
    rotation,
    scale,
    spin: null,
    joint: null,
    tween: null,
    chain: null,
    paused: false,
    followsPosition: false,
  }
}

export function isWithin(node, root) {
  return node !== null && (node === root || isWithin(node.parent, root))
}

function jointValue({ joint }) {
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
  if (change.rotation) node.tween = null
}

export function localMatrix(node) {
  const { position, rotation, scale } = localPose(node)
  return mat4.fromRotationTranslationScale([], rotation, position, scale)
}

export function parentMatrix(node) {
  const matrix = node.parent ? worldMatrix(node.parent) : mat4.create()
  return node.followsPosition ? mat4.fromTranslation([], matrix.slice(12)) : matrix
}

export function worldMatrix(node) {
  return mat4.multiply([], parentMatrix(node), localMatrix(node))
}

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

export function step(nodes, dt) {
  const running = nodes.filter((node) => !node.paused)
  const spins = running
    .filter((node) => node.spin)
    .map((node) => [
      node,
      node.spin.space === 'world' ? axisInParent(node, node.spin.velocity) : node.spin.velocity,
    ])
  for (const [node, velocity] of spins) {
    const by = turn(velocity, vec3.length(velocity) * dt)
    node.rotation =
      node.spin.space === 'local'
        ? quat.multiply([], node.rotation, by)
        : quat.multiply([], by, node.rotation)
  }
  for (const step of running.flatMap((node) => node.chain?.steps ?? [])) step.angle += step.velocity * dt
  for (const node of running.filter((node) => node.tween)) {
    const { from, to, duration, ease } = node.tween
    node.tween.elapsed += dt
    const t = Math.min(node.tween.elapsed / duration, 1)
    node.rotation = quat.slerp([], from, to, ease(t))
    if (t === 1) node.tween = null
  }
  for (const node of nodes)
    if (node.joint && !node.joint.mimic && !node.paused) node.joint.value += node.joint.velocity * dt
  for (const node of nodes) if (node.joint) node.joint.value = jointValue(node)
}
