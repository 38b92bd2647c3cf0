import { addEntity, createWorld, type EntityId } from 'bitecs'
import {
  addJoint,
  addTransform,
  getBackend,
  getJointLine,
  getWorldMatrixView,
  installTransforms,
  isSlerping,
  onSlerpEnd,
  setPosition,
  slerpTo,
  type TransformOptions,
  updateTransforms,
} from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { addAngleSlider, addMatrixReadout, addTextReadout, createShell } from '../page'
import { createStage, palette, series, withOpacity } from '../stage'
import { ghostPoses, jointLines, startAngles, toolAtZero } from './ur5'
import { baseModel, gripperModel, jointLineReach, linkModels } from './ur5-model'

const world = createWorld()
const { Joint, Slerp } = installTransforms(world, { capacity: 16 })

function spawn(options: TransformOptions): EntityId {
  const eid = addEntity(world)
  addTransform(world, eid, options)
  return eid
}

// A follower chain: each line is given with the arm at zero, and the joints above carry it from there.
const links: EntityId[] = []
for (const [i, { point, axis, min, max }] of jointLines.entries()) {
  const link = spawn({ parent: links.at(-1) })
  addJoint(world, link, { point, axis, min, max, value: startAngles[i] })
  links.push(link)
}
const tool = spawn({ ...toolAtZero, parent: links.at(-1) })
const ghost = spawn(ghostPoses[0])

const { view, pane, readouts, reducedMotion } = createShell(
  'Robot arm',
  'A UR5 as a follower chain. Each joint turns about its coloured line and carries the lines after it.',
)
for (const [i, { name, min, max }] of jointLines.entries()) {
  const onChange = (radians: number): void => {
    Joint.value[links[i]] = radians
  }
  addAngleSlider(pane, { label: name, color: series[i], value: startAngles[i], min, max, onChange })
}

let [from, to] = ghostPoses
pane.addButton({ title: 'Slerp the ghost' }).on('click', () => {
  if (isSlerping(world, ghost)) return
  slerpTo(world, ghost, to.rotation, { duration: reducedMotion.matches ? 0 : 1.5 })
})
onSlerpEnd(world, () => {
  setPosition(world, ghost, to.position)
  ;[from, to] = [to, from]
})

const showTool = addMatrixReadout(readouts, 'Tool pose')
const showGhost = addMatrixReadout(readouts, 'Ghost pose')
addTextReadout(readouts, 'Back end', getBackend(world))

const linkMatrices = links.map((link) => getWorldMatrixView(world, link))
const toolMatrix = getWorldMatrixView(world, tool)
const ghostMatrix = getWorldMatrixView(world, ghost)
const baseMatrix = mat4.create()
const stops = ghostPoses.map((pose) =>
  mat4.fromRotationTranslation(mat4.create(), pose.rotation, pose.position),
)
const [point, axis, tail, head] = [vec3.create(), vec3.create(), vec3.create(), vec3.create()]
const ghostColor = withOpacity(palette.sky, 0.55)
const pathColor = withOpacity(palette.sky, 0.3)

const stage = await createStage(view, {
  description: 'A UR5 robot arm, the lines of its six joints, and a ghost of its tool.',
  camera: { up: 'z', target: [0.32, 0.05, 0.24], distance: 2.2, azimuth: -0.9, elevation: 0.36 },
  grid: { step: 0.1, radius: 2 },
})

stage.run((painter, dt) => {
  // A slerp only turns, so the position follows the tween's clock, a step ahead of the update.
  if (isSlerping(world, ghost)) {
    const progress = (Slerp.elapsed[ghost] + dt) / Slerp.duration[ghost]
    setPosition(world, ghost, vec3.lerp(point, from.position, to.position, progress))
  }
  updateTransforms(world, dt)

  painter.model(baseModel, baseMatrix)
  for (const [i, link] of links.entries()) {
    painter.model(linkModels[i], linkMatrices[i])
    getJointLine(point, axis, world, link)
    vec3.scaleAndAdd(tail, point, axis, jointLineReach[i][0])
    vec3.scaleAndAdd(head, point, axis, jointLineReach[i][1])
    painter.arrow(tail, head, 0.0028, series[i])
  }
  painter.model(gripperModel, toolMatrix)
  painter.model(gripperModel, ghostMatrix, ghostColor)
  painter.line(from.position, to.position, 0.0015, pathColor)
  for (const stop of stops) painter.axes(stop, 0.08)
  showTool(toolMatrix)
  showGhost(ghostMatrix)
})
