import { createWorld } from 'bitecs'
import { getWorldMatrixView, installTransforms, setWorldMatrix, updateTransforms } from 'bitecs-transform'
import { line } from 'bitecs-transform/core'
import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import { addMatrixReadout, addSlider, addToggle, createShell } from '../page'
import { sample } from '../sample'
import { spawn } from '../spawn'
import { createStage, type Painter, palette, planeModel, withOpacity } from '../stage'
import source from './scene.ts?raw'

const { view, pane, readouts } = createShell({
  title: 'Rotation about a line',
  summary:
    'Drag A and B to place the line anywhere. The plane circles it, and one 4×4 matrix holds the whole move.',
  source,
})
const stage = await createStage(view, {
  description: 'A toy plane on a circle around the line through two points.',
  camera: { target: [0, 1.5, 0], distance: 9.5, azimuth: -0.95, elevation: 0.55 },
})

/** Two points in one place would make no line. */
const MIN_GAP = 0.2
const points: vec3[] = [
  [-0.3, 0.3, -0.1],
  [0.3, 2.9, 0.1],
].map((start, i) => {
  const move = (wanted: ReadonlyVec3): void => {
    if (vec3.distance(wanted, points[1 - i]) > MIN_GAP) vec3.copy(points[i], wanted)
  }
  return stage.addHandle('AB'[i], start, palette.amber, move).position
})
const [a, b] = points
const play = addToggle(pane, 'Keep turning', false)
const angle = addSlider(pane, { label: 'Angle', value: 4.4, min: -2 * Math.PI, max: 2 * Math.PI })
const showMatrix = addMatrixReadout(readouts, 'Rotation matrix')

const world = createWorld()
installTransforms(world, { capacity: 1 })
const body = spawn(world)
const start: ReadonlyVec3 = [1.7, 1.2, 0]
const rest = mat4.fromTranslation([], start)
const [turn, pose] = [mat4.create(), mat4.create()]
const model = planeModel(palette.coral, 1.3)

function paintConstruction(painter: Painter): void {
  const arc = (sweep: number): vec3[] =>
    sample(72, (t) => line.rotatePointThrough([0, 0, 0], start, a, b, t * sweep))
  const circle = arc(2 * Math.PI)
  const swept = arc(angle.value)
  const center = vec3.lerp([], circle[0], circle[36], 0.5)
  painter.arrow(vec3.lerp([], a, b, -0.1), vec3.lerp([], a, b, 1.22), 0.018, palette.amber)
  painter.path(circle, 0.007, palette.steel)
  painter.path(swept, 0.018, palette.sky)
  painter.path([start, center, swept[72]], 0.008, palette.sky)
  painter.ribbon(
    swept.map(() => center),
    swept,
    withOpacity(palette.sky, 0.22),
  )
  painter.dot(center, 0.05, palette.sky)
  // Plumb lines show how deep the two points lie.
  for (const point of points)
    painter.line(point, [point[0], 0, point[2]], 0.006, withOpacity(palette.amber, 0.4))
}

stage.run((painter, dt) => {
  if (play.value) angle.value = (angle.value + dt) % (2 * Math.PI)

  // #region key
  // The turn about the line from a to b, as one matrix.
  line.rotationMatrixThrough(turn, a, b, angle.value)

  // Starting from the rest pose, nothing can drift.
  setWorldMatrix(world, body, mat4.multiply(pose, turn, rest))
  updateTransforms(world, dt)
  painter.model(model, getWorldMatrixView(world, body))
  // #endregion

  painter.model(model, rest, withOpacity(palette.silver, 0.25))
  paintConstruction(painter)
  showMatrix(turn)
})
