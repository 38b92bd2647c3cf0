import type { World } from 'bitecs'
import { addJoint, getTransformComponents, getWorldMatrixView } from 'bitecs-transform'
import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import { spawn } from '../spawn'
import { ball, lathe, type Painter, type Part, palette, planeModel, profileArc, rod } from '../stage'

/** Yaw, pitch and roll: the order 'YXZ'. Each ring holds its own axle and the next one's. */
export const rings = [
  { label: 'Yaw', axis: [0, 1, 0], normal: [0, 0, 1], radius: 1.2, color: palette.mint },
  { label: 'Pitch', axis: [1, 0, 0], normal: [0, 1, 0], radius: 1, color: palette.coral },
  { label: 'Roll', axis: [0, 0, 1], normal: [0, 1, 0], radius: 0.8, color: palette.blue },
] as const

const hoop = lathe(profileArc([1, 0], 0.04, -0.5, 0.5, 10), 64)
const models = rings.map(({ axis, normal, radius, color }): Part[] => [
  rod([0, 0, 0], vec3.scale([], normal, radius), radius, color, hoop),
  ...[-1, 1].map((side) =>
    rod(vec3.scale([], axis, side * radius), vec3.scale([], axis, side * (radius + 0.28)), 0.035, color),
  ),
])
// One pale bead tells a ring from the same ring turned over.
for (const [i, { axis, normal, radius }] of rings.entries()) {
  const bead = vec3.cross([], normal, axis)
  models[i].push(ball(vec3.scale(bead, bead, radius), 0.085, palette.silver))
}
models[2].push(...planeModel(palette.amber, 1.45))

export interface Gimbal {
  /** Write yaw, pitch and roll here, and call `pose` before the update. */
  angles: number[]
  pose(): void
  paint(painter: Painter): void
}

/** Three rings, each a joint inside the one before. */
export function addGimbal(world: World, position: ReadonlyVec3): Gimbal {
  const { Joint } = getTransformComponents(world)
  let parent = spawn(world, { position })
  const joints = rings.map(({ axis }) => {
    parent = spawn(world, { parent })
    addJoint(world, parent, { axis })
    return parent
  })
  const stand = [
    rod([0, 0, 0], [0, 0.08, 0], 0.45, palette.steel),
    rod([0, 0, 0], [0, position[1] - 1.35, 0], 0.08, palette.steel),
  ]
  const foot = mat4.fromTranslation([], [position[0], 0, position[2]])
  const angles = [0, 0, 0]
  return {
    angles,
    pose() {
      for (const [i, eid] of joints.entries()) Joint.value[eid] = angles[i]
    },
    paint(painter) {
      painter.model(stand, foot)
      for (const [i, eid] of joints.entries()) painter.model(models[i], getWorldMatrixView(world, eid))
    },
  }
}
