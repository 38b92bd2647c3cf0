import { addJoint, createIkChain, getWorldMatrix } from 'bitecs-transform'
import { mat4 } from 'gl-matrix'
import { readFixture, X, Z } from './numbers'

/** Reads and sets the values of `joints`. `readAt` gives what `read` does at other values, and leaves them as they were. */
export function createPoser(Joint, joints, read) {
  const values = () => joints.map((eid) => Joint.value[eid])
  const pose = (list) => {
    for (const [i, eid] of joints.entries()) Joint.value[eid] = list[i]
  }
  const readAt = (list) => {
    const before = values()
    pose(list)
    const result = read()
    pose(before)
    return result
  }
  return { values, pose, readAt }
}

/** `joints` are the options of `addJoint`, each with the transform of its entity. */
export function buildArm(scene, joints, tool, baseTransform = {}) {
  const { world, spawn, Joint } = scene
  const base = spawn(baseTransform)
  let parent = base
  for (const joint of joints) {
    parent = spawn({ ...joint, parent })
    addJoint(world, parent, joint)
  }
  const tip = spawn({ ...tool, parent })
  const chain = createIkChain(world, { base, tip })
  const toolMatrix = () => getWorldMatrix([], world, tip)
  const { values, pose, readAt: toolAt } = createPoser(Joint, chain.joints, toolMatrix)
  return { ...scene, base, tip, chain, values, pose, toolMatrix, toolAt }
}

export function buildUr5(scene, baseTransform?) {
  const { lines, toolAtZero } = readFixture('ur5-lines.json')
  return buildArm(
    scene,
    lines,
    { position: toolAtZero.slice(12, 15), rotation: mat4.getRotation([], toolAtZero) },
    baseTransform,
  )
}

/** Links of length 1 along x, that turn about z. */
export function buildPlanarArm(scene, count, limits = {}) {
  return buildArm(
    scene,
    Array.from({ length: count }, (_, i) => ({ axis: Z, point: [i, 0, 0], ...limits })),
    { position: X.map((x) => x * count) },
  )
}
