import { addJoint, getWorldMatrix } from 'bitecs-transform'
import { createPoser } from './arms.js'
import { X, Y, Z } from './numbers'

/** A waist of two joints that carries two arms of six. Every joint turns by up to 2 rad either way. */
export function buildTorso(scene, size = 1) {
  const { world, spawn, Joint } = scene
  const joints = []
  function hinge(parent, axis, offset) {
    const position = offset.map((x) => x * size)
    joints.push(spawn({ parent, position }))
    addJoint(world, joints.at(-1), { axis, point: position, min: -2, max: 2 })
    return joints.at(-1)
  }
  const base = spawn()
  const chest = hinge(hinge(base, Z, [0, 0, 0.1]), Y, [0, 0, 0.1])
  const tips = [1, -1].map((side) => {
    const shoulder = hinge(hinge(chest, Z, [0, 0.2 * side, 0.4]), Y, [0, 0, 0])
    const forearm = hinge(hinge(shoulder, Y, [0.3, 0, 0]), X, [0.3, 0, 0])
    const wrist = hinge(hinge(forearm, Y, [0, 0, 0]), Z, [0, 0, 0])
    return spawn({ parent: wrist, position: [0.1 * size, 0, 0] })
  })
  const hands = () => tips.map((tip) => getWorldMatrix([], world, tip))
  const { values, pose, readAt: handsAt } = createPoser(Joint, joints, hands)
  return { ...scene, base, chest, tips, joints, values, pose, hands, handsAt }
}

/** Two straight legs of length 0.8 below one waist. The knees bend to 2.5, and the wrong way to `kneeMin`. */
export function buildLegs(scene, kneeMin) {
  const { world, spawn } = scene
  function hinge(parent, axis, point, min = -2, max = 2) {
    const eid = spawn({ parent })
    addJoint(world, eid, { axis, point, min, max })
    return eid
  }
  const base = spawn()
  const waist = hinge(base, Z, [0, 0, 0])
  const feet = [-0.1, 0.1].map((y) => [0, y, -0.8])
  const knees = feet.map(([, y]) => hinge(hinge(waist, Y, [0, y, 0]), Y, [0, y, -0.4], kneeMin, 2.5))
  const tips = feet.map((position, i) => spawn({ parent: hinge(knees[i], Y, position), position }))
  return { ...scene, base, waist, knees, tips, feet }
}
