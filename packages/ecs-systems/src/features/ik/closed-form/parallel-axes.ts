/** Arms whose second, third and fourth lines are parallel, and so move everything within planes. */
import { setDirection } from './direction.js'
import { geometry, movePoint, movePointBack } from './geometry.js'
import { createLine, type Line, reverseLine, turnPoint, turnVector } from './lines.js'
import { addSolution } from './solution-list.js'
import { accuracy, findTurn, findTurnInPlane, findZeros, loadWave } from './subproblems.js'
import { copy, cross, dot, PlaneVector, perpendicular, subtract, Vector } from './vectors.js'
import { createEllipse, type Ellipse, findCrossings } from './wave-pair.js'

const { lines, rotation } = geometry
const [first, second, third, fourth, fifth, sixth] = lines
const normal = second.axis
const shoulder = /* @__PURE__ */ createEllipse()
const wrist = /* @__PURE__ */ createEllipse()
const from = /* @__PURE__ */ new Vector()
const to = /* @__PURE__ */ new Vector()
const wave = new Float64Array(3)
/** The axes of the planes. */
const planeX = /* @__PURE__ */ new Vector()
const planeY = /* @__PURE__ */ new Vector()
/** In those axes: from the second line to the third, on to the fourth, and on to the sixth's point. */
const upperArm = /* @__PURE__ */ new PlaneVector()
const forearm = /* @__PURE__ */ new PlaneVector()
const hand = /* @__PURE__ */ new PlaneVector()
/** From the second line to the fourth: as the elbow leaves it, and as it has to be. */
const span = /* @__PURE__ */ new PlaneVector()
const aim = /* @__PURE__ */ new PlaneVector()
/** Where the sixth line's point has to be. */
const goalPoint = /* @__PURE__ */ new Vector()
/** The turn that the three parallel joints add up to. */
const total = /* @__PURE__ */ createLine()
const direction = /* @__PURE__ */ new PlaneVector()

function flatten(out: PlaneVector, v: Vector): PlaneVector {
  out.x = dot(planeX, v)
  out.y = dot(planeY, v)
  return out
}

/** As the last line, given by `from` and `to`, turns about `line`: its slope and its height along `normal`. */
function trace(out: Ellipse, line: Line, sense: number): Ellipse {
  loadWave(out.x, normal, line.axis, from)[2] *= sense
  loadWave(out.y, normal, line.axis, subtract(to, to, line.point))[2] *= sense
  out.y[0] += dot(normal, line.point)
  out.line = line
  return out
}

function turnFourth(): boolean {
  fourth.angle = total.angle - second.angle - third.angle
  return addSolution()
}

function turnSecond(): boolean {
  span.x = upperArm.x + third.cosine * forearm.x - third.sine * forearm.y
  span.y = upperArm.y + third.sine * forearm.x + third.cosine * forearm.y
  return findTurnInPlane(second, span, aim, turnFourth)
}

/** With the other three joints set, what remains is an arm in a plane. */
function bendElbow(): boolean {
  turnVector(from, sixth, -1, turnVector(from, fifth, -1, planeX))
  turnVector(from, first, -1, turnVector(from, rotation, 1, from))
  setDirection(total, flatten(direction, from))
  flatten(hand, subtract(from, turnPoint(from, fifth, 1, sixth.point), fourth.point))
  flatten(aim, subtract(to, turnPoint(to, first, -1, goalPoint), second.point))
  aim.x -= total.cosine * hand.x - total.sine * hand.y
  aim.y -= total.sine * hand.x + total.cosine * hand.y
  // The law of cosines.
  wave[0] =
    (upperArm.x ** 2 + upperArm.y ** 2 + forearm.x ** 2 + forearm.y ** 2 - aim.x ** 2 - aim.y ** 2) / 2
  wave[1] = upperArm.x * forearm.x + upperArm.y * forearm.y
  wave[2] = upperArm.y * forearm.x - upperArm.x * forearm.y
  return findZeros(third, wave, turnSecond)
}

/** A sixth line that is parallel too is free, but the elbow may reach only where it helps the most. */
function stretchSixth(): boolean {
  let found = false
  accuracy.freeAngles++
  for (let side = 1; side >= -1 && !found; side -= 2) {
    subtract(from, movePointBack(from, turnPoint(from, first, 1, second.point)), sixth.point)
    subtract(to, turnPoint(to, fifth, -1, fourth.point), sixth.point)
    loadWave(wave, to, sixth.axis, from)
    direction.x = side * wave[1]
    direction.y = side * wave[2]
    setDirection(sixth, direction)
    found = bendElbow()
  }
  accuracy.freeAngles--
  return found
}

function turnSixth(): boolean {
  turnVector(from, rotation, -1, turnVector(from, first, 1, normal))
  const isParallel = Math.abs(dot(from, sixth.axis)) > 1 - 1e-10
  return findTurn(sixth, from, turnVector(to, fifth, -1, normal), bendElbow) || (isParallel && stretchSixth())
}

export function solveParallelAxes(): void {
  if (dot(third.axis, normal) < 0) reverseLine(third)
  if (dot(fourth.axis, normal) < 0) reverseLine(fourth)
  cross(planeY, normal, perpendicular(planeX, normal))
  flatten(upperArm, subtract(to, third.point, second.point))
  flatten(forearm, subtract(to, fourth.point, third.point))
  // The parallel joints change neither the last line's slope to their planes nor its height above them.
  turnVector(from, rotation, 1, sixth.axis)
  copy(to, movePoint(goalPoint, sixth.point))
  trace(shoulder, first, -1)
  copy(from, sixth.axis)
  copy(to, sixth.point)
  findCrossings(shoulder, trace(wrist, fifth, 1), turnSixth)
}
