/**
 * Recognises an arm from its joints' lines at the current pose, and states its problem as
 * `turn₁ · … · turn₆ = motion`. Lengths are shares of the reach, measured from the tip.
 */
import { conjugate, multiply, rotate, rotateBack } from '#core/math/quaternion.js'
import { add, copy, cross, subtract } from '#core/math/vector.js'
import type { Arm } from '../arm.js'
import type { Goal } from '../goal.js'
import { createLine, dot, type Line, vector } from './lines.js'

export interface Geometry {
  /** In an order in which the last three meet, or else the second, third and fourth are parallel. */
  readonly lines: readonly Line[]
  spherical: boolean
  /** Where the three meet. */
  readonly centre: Float64Array
  /** By how much they fail to meet, or to be parallel. */
  flaw: number
  /** The motion from the tip to the target: a rotation, and then a shift. */
  readonly rotation: Float64Array
  readonly shift: Float64Array
}

/** These two allow for a file that writes π as 3.14. */
const MAX_TILT = 4e-3
const MAX_GAP = 1e-3
/** Neighbours in a wrist are at least this far from parallel. */
const MIN_WRIST_ANGLE = 0.01
const MAX_STRETCH = 1e-5
const EXACT = 1e-13

const inOrder = /* @__PURE__ */ Array.from({ length: 6 }, createLine)
const normal = new Float64Array(3)
const offset = new Float64Array(3)
const centre = new Float64Array(3)

export function createGeometry(): Geometry {
  return {
    lines: Array.from({ length: 6 }, createLine),
    spherical: false,
    centre: vector(),
    flaw: Number.NaN,
    rotation: new Float64Array(4),
    shift: vector(),
  }
}

export function movePoint(out: Float64Array, { rotation, shift }: Geometry, p: Float64Array): Float64Array {
  return add(out, rotate(out, rotation, p), shift)
}

export function movePointBack(
  out: Float64Array,
  { rotation, shift }: Geometry,
  p: Float64Array,
): Float64Array {
  return rotateBack(out, rotation, subtract(out, p, shift))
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

function crossLength(a: Float64Array, b: Float64Array): number {
  return Math.sqrt(dot(cross(normal, a, b), normal))
}

function measureTilt(first: number): number {
  const { axis } = inOrder[first]
  return Math.max(crossLength(axis, inOrder[first + 1].axis), crossLength(axis, inOrder[first + 2].axis))
}

/** How far three neighbours are from meeting. It leaves the place in `centre`. */
function measureGap(first: number): number {
  const a = inOrder[first]
  const b = inOrder[first + 1]
  const c = inOrder[first + 2]
  if (Math.min(crossLength(c.axis, b.axis), crossLength(a.axis, b.axis)) < MIN_WRIST_ANGLE) return Infinity
  cross(offset, subtract(offset, a.point, b.point), a.axis)
  const along = -dot(offset, normal) / dot(normal, normal)
  for (let i = 0; i < 3; i++) centre[i] = b.point[i] + along * b.axis[i]
  return (
    crossLength(subtract(offset, centre, a.point), a.axis) +
    crossLength(subtract(offset, centre, c.point), c.axis)
  )
}

/**
 * The equation is a loop, so a line can go from one end to the other if the motion carries it. That
 * brings the three special lines to the same places in every arm.
 */
function arrangeLines(out: Geometry, first: number): void {
  for (let i = 0; i < 6; i++) {
    const place = i + first - (out.spherical ? 3 : 1)
    const line = out.lines[i]
    line.joint = (place + 6) % 6
    const { axis, point } = inOrder[line.joint]
    if (place < 0) {
      rotate(line.axis, out.rotation, axis)
      movePoint(line.point, out, point)
    } else if (place > 5) {
      rotateBack(line.axis, out.rotation, axis)
      movePointBack(line.point, out, point)
    } else {
      copy(line.axis, axis, 3)
      copy(line.point, point, 3)
    }
  }
}

/** Fills `out` from a posed arm, or returns the reason why the arm has no closed form. */
export function loadGeometry(out: Geometry, arm: Arm, goal: Goal): string | null {
  const { joints, position, reach } = arm
  if (joints.length !== 6) return `it has ${joints.length} moving joints, not 6`
  let stretch = 0
  for (let j = 0; j < 6; j++) {
    const { variable, slides, gear, frame, worldAxis } = joints[j]
    if (slides) return 'one of its joints slides'
    if (variable !== j || Math.abs(gear[0]) !== 1) return 'one of its joints is geared to another'
    stretch = Math.max(stretch, measureStretch(frame))
    copy(inOrder[j].axis, worldAxis, 3)
    for (let i = 0; i < 3; i++) inOrder[j].point[i] = (frame[12 + i] - position[i]) / reach[0]
  }
  if (!(stretch < MAX_STRETCH)) return 'its base or one of its links has a scale that is zero or not uniform'

  let first = -1
  let flaw = Infinity
  for (let start = 3; start >= 0 && flaw > EXACT; start--) {
    const gap = measureGap(start)
    if (gap < MAX_GAP && gap < flaw) {
      first = start
      flaw = gap
      out.spherical = true
      copy(out.centre, centre, 3)
    }
    const tilt = measureTilt(start)
    if (tilt < MAX_TILT && tilt < flaw) {
      first = start
      flaw = tilt
      out.spherical = false
    }
  }
  if (first < 0) return 'it has neither a spherical wrist nor three parallel axes in a row'

  out.flaw = flaw + stretch
  multiply(out.rotation, goal.rotation, conjugate(out.rotation, arm.orientation))
  for (let i = 0; i < 3; i++) out.shift[i] = (goal.position[i] - position[i]) / reach[0]
  arrangeLines(out, first)
  return null
}
