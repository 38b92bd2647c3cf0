/** The maths of a rotation chain: `local = steps · rest`. */
import { fromTurn, identity, multiply, rotate, rotateAbout, symmetricProduct } from '#core/math/quaternion.js'
import { add, copy, cross, normalize, subtract } from '#core/math/vector.js'
import { applyMotion, createMotion, type Motion } from '../../scene/poses/line-motion.js'

export const FIXED = 0
export const FOLLOWER = 1
export const SEMITANGENTIAL = 2

const step = /* @__PURE__ */ createMotion()
const quat = new Float64Array(4)
const total = new Float64Array(4)
const vector = new Float64Array(3)

export function loadStep(
  out: Motion,
  lines: readonly number[],
  angles: readonly number[],
  index: number,
): Motion {
  for (let i = 0; i < 3; i++) {
    out.point[i] = lines[6 * index + i]
    out.turn[i] = lines[6 * index + 3 + i]
  }
  normalize(out.turn)
  out.turn[3] = angles[index]
  return out
}

export function storeStep(lines: number[], index: number, { point, turn }: Motion): void {
  for (let i = 0; i < 3; i++) {
    lines[6 * index + i] = point[i]
    lines[6 * index + 3 + i] = turn[i]
  }
}

/** Moves a pose, in place, by the first `count` steps. Returns false, and leaves it, if they have no compound. */
export function applySteps(
  position: Float64Array,
  rotation: Float64Array,
  axes: number,
  lines: readonly number[],
  angles: readonly number[],
  count: number,
): boolean {
  if (axes !== SEMITANGENTIAL) {
    // Follower steps are fixed steps in reverse.
    for (let i = 0; i < count; i++)
      applyMotion(position, rotation, loadStep(step, lines, angles, axes === FIXED ? i : count - 1 - i))
    return true
  }
  identity(total)
  for (let i = 0; i < count; i++) {
    if (!symmetricProduct(total, total, fromTurn(quat, loadStep(step, lines, angles, i).turn))) return false
  }
  rotateAbout(position, total, position, step.point)
  multiply(rotation, total, rotation)
  return true
}

const carrier = new Float64Array(4)

/** The line that a step turns about now, in the parent's space. */
export function currentLine(
  out: Motion,
  axes: number,
  lines: readonly number[],
  angles: readonly number[],
  index: number,
): Motion {
  loadStep(out, lines, angles, index)
  if (axes === FIXED) return out
  applySteps(out.point, identity(carrier), axes, lines, angles, index)
  rotate(vector, carrier, out.turn)
  // A semitangential step acts midway between its fixed and its carried axis.
  if (axes === SEMITANGENTIAL) add(vector, vector, out.turn)
  if (vector[0] ** 2 + vector[1] ** 2 + vector[2] ** 2 > 1e-28 && normalize(vector)) copy(out.turn, vector, 3)
  return out
}

/** Gives every line the same point, if there is one that they all pass through. */
export function sharePoint(lines: number[]): boolean {
  // One read past the end of a list would make V8 box every angle that `loadStep` reads later.
  const angles = lines.filter((_, i) => i % 6 === 0).fill(0)
  const steps = angles.map((_, i) => loadStep(createMotion(), lines, angles, i))
  if (steps.length === 0) return true
  const [{ point: shared, turn: first }] = steps
  const normals = steps.map(({ turn }) => cross(new Float64Array(3), first, turn))
  const sines = normals.map((normal) => Math.hypot(...normal))
  const steepest = sines.indexOf(sines.reduce((a, b) => Math.max(a, b)))
  if (sines[steepest] > 1e-9) {
    cross(vector, subtract(vector, steps[steepest].point, shared), steps[steepest].turn)
    const along = normals[steepest].reduce((sum, x, i) => sum + x * vector[i], 0) / sines[steepest] ** 2
    for (let i = 0; i < 3; i++) shared[i] += along * first[i]
  }
  for (const { point, turn } of steps) {
    const miss = Math.hypot(...cross(vector, subtract(vector, shared, point), turn))
    if (miss > 1e-6 * (Math.hypot(...shared) + Math.hypot(...point))) return false
  }
  for (let i = 0; i < lines.length; i++) if (i % 6 < 3) lines[i] = shared[i % 6]
  return true
}
