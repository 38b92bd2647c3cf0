import { createWorld, type EntityId } from 'bitecs'
import {
  addJoint,
  getJointLine,
  getWorldMatrixView,
  installTransforms,
  setSpeedLimit,
} from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { spawn } from '../spawn'
import { series } from '../stage'
import type { Robot } from './robot'
import { jointLines, startAngles, toolAtZero } from './ur5'
import { baseModel, gripperModel, jointLineReach, linkModels } from './ur5-model'

export function createUr5(): Robot {
  const world = createWorld()
  installTransforms(world, { capacity: 16 })
  const base = spawn(world)

  // A follower chain: each line is given with the arm at zero, and the joints above carry it from there.
  const links: EntityId[] = []
  for (const [i, { point, axis, min, max }] of jointLines.entries()) {
    const link = spawn(world, { parent: links.at(-1) ?? base })
    addJoint(world, link, { point, axis, min, max, value: startAngles[i] })
    setSpeedLimit(world, link, Math.PI)
    links.push(link)
  }
  const tool = spawn(world, { ...toolAtZero, parent: links.at(-1) })
  const [point, axis] = [vec3.create(), vec3.create()]

  return {
    name: 'UR5',
    world,
    base,
    joints: links.map((eid, i) => ({ name: jointLines[i].name, eid, color: series[i] })),
    tools: [['Flange', tool]],
    bounds: { center: [0.32, 0.05, 0.24], radius: 0.6 },
    warnings: [],
    paint(painter) {
      painter.model(baseModel, getWorldMatrixView(world, base))
      painter.model(gripperModel, getWorldMatrixView(world, tool))
      for (const [i, link] of links.entries()) {
        painter.model(linkModels[i], getWorldMatrixView(world, link))
        getJointLine(point, axis, world, link)
        const [tail, head] = jointLineReach[i].map((reach) => vec3.scaleAndAdd([], point, axis, reach))
        painter.arrow(tail, head, 0.0028, series[i])
      }
    },
  }
}
