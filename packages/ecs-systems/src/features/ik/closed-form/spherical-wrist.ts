/** Arms whose last three lines meet. The first three place that centre, and the wrist does the rest. */
import { geometry, movePoint } from './geometry.js'
import { type Line, turnPoint, turnVector } from './lines.js'
import { addSolution } from './solution-list.js'
import { findTurn, findZeros, loadWave } from './subproblems.js'
import { dot, perpendicular, subtract, Vector } from './vectors.js'
import { createEllipse, type Ellipse, findCrossings } from './wave-pair.js'

const { lines, centre, rotation } = geometry
const [first, second, third, fourth, fifth, sixth] = lines
const shoulder = /* @__PURE__ */ createEllipse()
const elbow = /* @__PURE__ */ createEllipse()
const goalCentre = /* @__PURE__ */ new Vector()
const from = /* @__PURE__ */ new Vector()
const to = /* @__PURE__ */ new Vector()
const wave = new Float64Array(3)
/** The last axis and a direction across it, as the wrist has to leave them. */
const aim = /* @__PURE__ */ new Vector()
const aimAcross = /* @__PURE__ */ new Vector()
const across = /* @__PURE__ */ new Vector()

/** As `point` turns about `line`: its height along `pivot`, and half its squared distance from that line's point. */
function trace(out: Ellipse, line: Line, sense: number, point: Vector, pivot: Line): Ellipse {
  subtract(from, point, line.point)
  subtract(to, line.point, pivot.point)
  loadWave(out.x, pivot.axis, line.axis, from)[0] += dot(pivot.axis, to)
  loadWave(out.y, to, line.axis, from)[0] += (dot(from, from) + dot(to, to)) / 2
  out.x[2] *= sense
  out.y[2] *= sense
  out.line = line
  return out
}

function turnSixth(): boolean {
  return findTurn(
    sixth,
    across,
    turnVector(to, fifth, -1, turnVector(to, fourth, -1, aimAcross)),
    addSolution,
  )
}

function turnFourth(): boolean {
  return findTurn(fourth, turnVector(from, fifth, 1, sixth.axis), aim, turnSixth)
}

function bendWrist(): boolean {
  turnVector(aim, rotation, 1, sixth.axis)
  turnVector(aimAcross, rotation, 1, across)
  for (let i = 0; i < 3; i++) {
    turnVector(aim, lines[i], -1, aim)
    turnVector(aimAcross, lines[i], -1, aimAcross)
  }
  loadWave(wave, fourth.axis, fifth.axis, sixth.axis)[0] -= dot(fourth.axis, aim)
  return findZeros(fifth, wave, turnFourth)
}

function turnSecond(): boolean {
  subtract(from, turnPoint(from, third, 1, centre), second.point)
  subtract(to, turnPoint(to, first, -1, goalCentre), second.point)
  return findTurn(second, from, to, bendWrist)
}

export function solveSphericalWrist(): void {
  perpendicular(across, sixth.axis)
  movePoint(goalCentre, centre)
  // The second joint changes neither the centre's height along its line nor its distance.
  findCrossings(
    trace(shoulder, first, -1, goalCentre, second),
    trace(elbow, third, 1, centre, second),
    turnSecond,
  )
}
