/**
 * Recognises an arm from its joints' lines at the current pose, and states its problem as
 * `turn₁ · … · turn₆ = motion`. Lengths are shares of the reach, measured from the tip.
 */
import { conjugate, multiply } from '#core/math/quaternion.js'
import type { Arm } from '../arms/arm.js'
import type { Goal } from '../arms/goal.js'
import { createLine, type Line, turnVector } from './lines.js'
import { add, copy, cross, dot, set, subtract, Vector } from './vectors.js'

interface Geometry {
  /** In an order in which the last three meet, or else the second, third and fourth are parallel. */
  readonly lines: readonly Line[]
  spherical: boolean
  /** Where the three meet. */
  readonly centre: Vector
  /** By how much they fail to meet, or to be parallel. */
  flaw: number
  /** The motion from the tip to the target: a rotation, and then a shift. */
  readonly rotation: Line
  readonly shift: Vector
}

/** These two allow for a file that writes π as 3.14. */
const MAX_TILT = 4e-3
const MAX_GAP = 1e-3
/** Neighbours in a wrist are at least this far from parallel. */
const MIN_WRIST_ANGLE = 0.01
const MAX_STRETCH = 1e-5
const EXACT = 1e-13

const inOrder = /* @__PURE__ */ Array.from({ length: 6 }, createLine)
const normal = /* @__PURE__ */ new Vector()
const offset = /* @__PURE__ */ new Vector()
const centre = /* @__PURE__ */ new Vector()
const quat = new Float64Array(4)
/** The sine of the angle from each line to the next. */
const bends = new Float64Array(5)

/** The arm of the search under way. */
export const geometry: Geometry = {
  lines: /* @__PURE__ */ Array.from({ length: 6 }, createLine),
  spherical: false,
  centre: /* @__PURE__ */ new Vector(),
  flaw: Number.NaN,
  rotation: /* @__PURE__ */ createLine(),
  shift: /* @__PURE__ */ new Vector(),
}

export function movePoint(out: Vector, p: Vector): Vector {
  return add(out, turnVector(out, geometry.rotation, 1, p), geometry.shift)
}

export function movePointBack(out: Vector, p: Vector): Vector {
  return turnVector(out, geometry.rotation, -1, subtract(out, p, geometry.shift))
}

/** How far a frame is from keeping angles: 0 under a uniform scale, and NaN under none. */
function measureStretch(m: Float64Array): number {
  const size = m[0] * m[0] + m[1] * m[1] + m[2] * m[2]
  const uneven =
    Math.abs(m[4] * m[4] + m[5] * m[5] + m[6] * m[6] - size) +
    Math.abs(m[8] * m[8] + m[9] * m[9] + m[10] * m[10] - size)
  const shear =
    Math.abs(m[0] * m[4] + m[1] * m[5] + m[2] * m[6]) +
    Math.abs(m[0] * m[8] + m[1] * m[9] + m[2] * m[10]) +
    Math.abs(m[4] * m[8] + m[5] * m[9] + m[6] * m[10])
  return (uneven + shear) / size
}

function crossLength(a: Vector, b: Vector): number {
  const x = a.y * b.z - a.z * b.y
  const y = a.z * b.x - a.x * b.z
  const z = a.x * b.y - a.y * b.x
  return Math.sqrt(x * x + y * y + z * z)
}

/** How far three neighbours are from parallel. */
function measureTilt(first: number): number {
  return Math.max(bends[first], crossLength(inOrder[first].axis, inOrder[first + 2].axis))
}

/** How far three neighbours are from meeting. It leaves the place in `centre`. */
function measureGap(first: number): number {
  const a = inOrder[first]
  const b = inOrder[first + 1]
  const c = inOrder[first + 2]
  cross(normal, a.axis, b.axis)
  cross(offset, subtract(offset, a.point, b.point), a.axis)
  const along = -dot(offset, normal) / dot(normal, normal)
  set(centre, b.point.x + along * b.axis.x, b.point.y + along * b.axis.y, b.point.z + along * b.axis.z)
  return (
    crossLength(subtract(offset, centre, a.point), a.axis) +
    crossLength(subtract(offset, centre, c.point), c.axis)
  )
}

/**
 * The equation is a loop, so a line can go from one end to the other if the motion carries it. That
 * brings the three special lines to the same places in every arm.
 */
function arrangeLines({ joints }: Arm, first: number): void {
  const { lines, spherical, rotation } = geometry
  for (let i = 0; i < 6; i++) {
    const place = i + first - (spherical ? 3 : 1)
    const line = lines[i]
    line.joint = place < 0 ? place + 6 : place % 6
    line.sense = joints[line.joint].gear[0] < 0 ? -1 : 1
    const { axis, point } = inOrder[line.joint]
    if (place < 0) {
      turnVector(line.axis, rotation, 1, axis)
      movePoint(line.point, point)
    } else if (place > 5) {
      turnVector(line.axis, rotation, -1, axis)
      movePointBack(line.point, point)
    } else {
      copy(line.axis, axis)
      copy(line.point, point)
    }
  }
}

/** Finds the three neighbours that come nearest to meeting or to being parallel. Returns the first, or −1. */
function findSpecialLines(): number {
  for (let j = 0; j < 5; j++) bends[j] = crossLength(inOrder[j].axis, inOrder[j + 1].axis)
  let first = -1
  geometry.flaw = Infinity
  for (let start = 3; start >= 0 && geometry.flaw > EXACT; start--) {
    const mayMeet = bends[start] >= MIN_WRIST_ANGLE && bends[start + 1] >= MIN_WRIST_ANGLE
    const flaw = mayMeet ? measureGap(start) : measureTilt(start)
    if (!(flaw < (mayMeet ? MAX_GAP : MAX_TILT) && flaw < geometry.flaw)) continue
    first = start
    geometry.flaw = flaw
    geometry.spherical = mayMeet
    copy(geometry.centre, centre)
  }
  return first
}

function loadMotion({ orientation, position, reach }: Arm, goal: Goal): void {
  const { rotation, shift } = geometry
  multiply(quat, goal.rotation, conjugate(quat, orientation))
  const halfSine = Math.sqrt(quat[0] * quat[0] + quat[1] * quat[1] + quat[2] * quat[2])
  const scale = halfSine > 0 ? 1 / halfSine : 0
  set(rotation.axis, quat[0] * scale, quat[1] * scale, quat[2] * scale)
  rotation.cosine = 1 - 2 * halfSine * halfSine
  rotation.sine = 2 * halfSine * quat[3]
  shift.x = (goal.position[0] - position[0]) / reach[0]
  shift.y = (goal.position[1] - position[1]) / reach[0]
  shift.z = (goal.position[2] - position[2]) / reach[0]
}

/** Fills `geometry` from a posed arm, or returns the reason why the arm has no closed form. */
export function loadGeometry(arm: Arm, goal: Goal): string | null {
  const { joints, position, reach } = arm
  if (joints.length !== 6) return `it has ${joints.length} moving joints, not 6`
  const perLength = 1 / reach[0]
  let stretch = 0
  for (let j = 0; j < 6; j++) {
    const { variable, slides, gear, frame, worldAxis } = joints[j]
    if (slides) return 'one of its joints slides'
    if (variable !== j || Math.abs(gear[0]) !== 1) return 'one of its joints is geared to another'
    stretch = Math.max(stretch, measureStretch(frame))
    const { axis, point } = inOrder[j]
    set(axis, worldAxis[0], worldAxis[1], worldAxis[2])
    point.x = (frame[12] - position[0]) * perLength
    point.y = (frame[13] - position[1]) * perLength
    point.z = (frame[14] - position[2]) * perLength
  }
  if (!(stretch < MAX_STRETCH)) return 'its base or one of its links has a scale that is zero or not uniform'

  const first = findSpecialLines()
  if (first < 0) return 'it has neither a spherical wrist nor three parallel axes in a row'

  geometry.flaw += stretch
  loadMotion(arm, goal)
  arrangeLines(arm, first)
  return null
}
