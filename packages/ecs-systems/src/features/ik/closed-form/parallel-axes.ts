/** Arms whose second, third and fourth lines are parallel, and so move everything within planes. */
import { rotate, rotateBack } from '#core/math/quaternion.js'
import { add, copy, perpendicular, subtract } from '#core/math/vector.js'
import { type Geometry, movePoint, movePointBack } from './geometry.js'
import { dot, type Line, turnPoint, turnVector } from './lines.js'
import { accuracy, findTurn, findZeros, loadWave, type Next, setDirection } from './subproblems.js'
import { createEllipse, type Ellipse, findCrossings } from './wave-pair.js'

const shoulder = /* @__PURE__ */ createEllipse()
const wrist = /* @__PURE__ */ createEllipse()
const from = new Float64Array(3)
const to = new Float64Array(3)
const wave = new Float64Array(3)
const upperArm = new Float64Array(3)
const forearm = new Float64Array(3)
const across = new Float64Array(3)
/** The fourth line's point, from the second's, and `across`, as the three joints have to leave them. */
const aim = new Float64Array(3)
const aimAcross = new Float64Array(3)

/** As the last line, given by `from` and `to`, turns about `line`: its slope and its height along `normal`. */
function trace(out: Ellipse, line: Line, sense: number, normal: Float64Array): Ellipse {
  loadWave(out.x, normal, line.axis, from)[2] *= sense
  loadWave(out.y, normal, line.axis, subtract(to, to, line.point))[2] *= sense
  out.y[0] += dot(normal, line.point)
  out.line = line
  return out
}

export function solveParallelAxes(geometry: Geometry, accept: Next): void {
  const { lines, rotation } = geometry
  const [first, second, third, fourth, fifth, sixth] = lines
  const normal = second.axis

  const turnFourth = (): boolean =>
    findTurn(fourth, across, turnVector(to, third, -1, turnVector(to, second, -1, aimAcross)), accept)
  const turnSecond = (): boolean =>
    findTurn(second, add(from, turnVector(from, third, 1, forearm), upperArm), aim, turnFourth)
  const bendElbow = (): boolean => {
    turnPoint(aim, sixth, -1, turnPoint(aim, fifth, -1, fourth.point))
    subtract(aim, turnPoint(aim, first, -1, movePoint(aim, geometry, aim)), second.point)
    turnVector(aimAcross, sixth, -1, turnVector(aimAcross, fifth, -1, across))
    turnVector(aimAcross, first, -1, rotate(aimAcross, rotation, aimAcross))
    loadWave(wave, upperArm, third.axis, forearm)[0] +=
      (dot(upperArm, upperArm) + dot(forearm, forearm) - dot(aim, aim)) / 2
    return findZeros(third, wave, turnSecond)
  }
  /** A sixth line that is parallel too is free, but the elbow may reach only where it helps the most. */
  const stretchSixth = (): boolean => {
    let found = false
    accuracy.freeAngles++
    for (let side = 1; side >= -1 && !found; side -= 2) {
      subtract(from, movePointBack(from, geometry, turnPoint(from, first, 1, second.point)), sixth.point)
      subtract(to, turnPoint(to, fifth, -1, fourth.point), sixth.point)
      loadWave(wave, to, sixth.axis, from)
      setDirection(sixth, side * wave[1], side * wave[2])
      found = bendElbow()
    }
    accuracy.freeAngles--
    return found
  }
  const turnSixth = (): boolean => {
    rotateBack(from, rotation, turnVector(from, first, 1, normal))
    const isParallel = Math.abs(dot(from, sixth.axis)) > 1 - 1e-10
    return (
      findTurn(sixth, from, turnVector(to, fifth, -1, normal), bendElbow) || (isParallel && stretchSixth())
    )
  }

  perpendicular(across, fourth.axis)
  subtract(upperArm, third.point, second.point)
  subtract(forearm, fourth.point, third.point)
  // The parallel joints change neither the last line's slope to their planes nor its height above them.
  rotate(from, rotation, sixth.axis)
  movePoint(to, geometry, sixth.point)
  trace(shoulder, first, -1, normal)
  copy(from, sixth.axis, 3)
  copy(to, sixth.point, 3)
  findCrossings(shoulder, trace(wrist, fifth, 1, normal), turnSixth)
}
