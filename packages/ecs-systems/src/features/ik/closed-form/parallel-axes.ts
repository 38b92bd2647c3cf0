/** Arms whose second, third and fourth lines are parallel, and so move everything within planes. */
import { rotate, rotateBack } from '#core/math/quaternion.js'
import { copy, cross, perpendicular, subtract } from '#core/math/vector.js'
import { setDirection } from './direction.js'
import { geometry, movePoint, movePointBack } from './geometry.js'
import { createLine, dot, type Line, reverseLine, turnPoint, turnVector } from './lines.js'
import { addSolution } from './solution-list.js'
import { accuracy, findTurn, findTurnInPlane, findZeros, loadWave } from './subproblems.js'
import { createEllipse, type Ellipse, findCrossings } from './wave-pair.js'

const { lines, rotation } = geometry
const [first, second, third, fourth, fifth, sixth] = lines
const normal = second.axis
const shoulder = /* @__PURE__ */ createEllipse()
const wrist = /* @__PURE__ */ createEllipse()
const from = new Float64Array(3)
const to = new Float64Array(3)
const wave = new Float64Array(3)
/** The axes of the planes. */
const planeX = new Float64Array(3)
const planeY = new Float64Array(3)
/** In those axes: from the second line to the third, on to the fourth, and on to the sixth's point. */
const upperArm = new Float64Array(2)
const forearm = new Float64Array(2)
const hand = new Float64Array(2)
/** From the second line to the fourth: as the elbow leaves it, and as it has to be. */
const span = new Float64Array(2)
const aim = new Float64Array(2)
/** Where the sixth line's point has to be. */
const goalPoint = new Float64Array(3)
/** The turn that the three parallel joints add up to. */
const total = /* @__PURE__ */ createLine()
const direction = new Float64Array(2)

function flatten(out: Float64Array, v: Float64Array): Float64Array {
  out[0] = planeX[0] * v[0] + planeX[1] * v[1] + planeX[2] * v[2]
  out[1] = planeY[0] * v[0] + planeY[1] * v[1] + planeY[2] * v[2]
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
  span[0] = upperArm[0] + third.cosine * forearm[0] - third.sine * forearm[1]
  span[1] = upperArm[1] + third.sine * forearm[0] + third.cosine * forearm[1]
  return findTurnInPlane(second, span, aim, turnFourth)
}

/** With the other three joints set, what remains is an arm in a plane. */
function bendElbow(): boolean {
  turnVector(from, sixth, -1, turnVector(from, fifth, -1, planeX))
  turnVector(from, first, -1, rotate(from, rotation, from))
  setDirection(total, flatten(direction, from))
  flatten(hand, subtract(from, turnPoint(from, fifth, 1, sixth.point), fourth.point))
  flatten(aim, subtract(to, turnPoint(to, first, -1, goalPoint), second.point))
  aim[0] -= total.cosine * hand[0] - total.sine * hand[1]
  aim[1] -= total.sine * hand[0] + total.cosine * hand[1]
  // The law of cosines.
  wave[0] =
    (upperArm[0] ** 2 + upperArm[1] ** 2 + forearm[0] ** 2 + forearm[1] ** 2 - aim[0] ** 2 - aim[1] ** 2) / 2
  wave[1] = upperArm[0] * forearm[0] + upperArm[1] * forearm[1]
  wave[2] = upperArm[1] * forearm[0] - upperArm[0] * forearm[1]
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
    direction[0] = side * wave[1]
    direction[1] = side * wave[2]
    setDirection(sixth, direction)
    found = bendElbow()
  }
  accuracy.freeAngles--
  return found
}

function turnSixth(): boolean {
  rotateBack(from, rotation, turnVector(from, first, 1, normal))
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
  rotate(from, rotation, sixth.axis)
  copy(to, movePoint(goalPoint, sixth.point), 3)
  trace(shoulder, first, -1)
  copy(from, sixth.axis, 3)
  copy(to, sixth.point, 3)
  findCrossings(shoulder, trace(wrist, fifth, 1), turnSixth)
}
