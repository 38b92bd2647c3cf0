/** Weights for `playBlend` from one or two parameters. */
import { checkFinite, checkRoom, reject } from '#core/checks.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'

const place = new Float64Array(2)
let influences = new Float64Array(16)

/**
 * Writes a weight for each threshold, such as the speeds of idle, walk and run. The two on either side of `value`
 * share 1 by their nearness. Beyond the ends, the outermost has it all.
 *
 * @throws RangeError if the thresholds do not rise, a number is not finite, or `out` is too short.
 */
export function getBlendWeights1D<Out extends Numbers>(
  out: Out,
  thresholds: ReadonlyNumbers,
  value: number,
): Out {
  checkFinite('value', value)
  place[0] = value
  weighThresholds(out, thresholds)
  return out
}

function weighThresholds(out: Numbers, thresholds: ReadonlyNumbers): void {
  const count = thresholds?.length
  if (!(count > 0)) reject('thresholds', 'a list of at least one number', thresholds)
  checkRoom(out, count)
  let lower = 0
  for (let i = 0; i < count; i++) {
    if (!Number.isFinite(thresholds[i]) || (i > 0 && thresholds[i] <= thresholds[i - 1]))
      reject('thresholds', 'finite numbers, each above the one before', thresholds)
    if (thresholds[i] <= place[0]) lower = i
  }
  const passed = Math.max(place[0] - thresholds[lower], 0)
  const share = lower + 1 < count ? passed / (thresholds[lower + 1] - thresholds[lower]) : 0
  for (let i = 0; i < count; i++) out[i] = i === lower ? 1 - share : i === lower + 1 ? share : 0
}

/**
 * Writes a weight for each point, such as the velocities of clips that strafe. The weights add up to 1 and change
 * continuously with `x` and `y`. At a point, that point has it all.
 *
 * @param points - An x and a y for each clip, in any arrangement.
 * @throws RangeError if two points are the same, a number is not finite, or `out` is too short.
 */
export function getBlendWeights2D<Out extends Numbers>(
  out: Out,
  points: ReadonlyNumbers,
  x: number,
  y: number,
): Out {
  checkFinite('x', x)
  checkFinite('y', y)
  place[0] = x
  place[1] = y
  weighPoints(out, points)
  return out
}

/** Gradient bands: a point's influence falls from 1 to 0 on the way to each other point, and the least counts. */
function weighPoints(out: Numbers, points: ReadonlyNumbers): void {
  if (!(points?.length > 0 && points.length % 2 === 0)) reject('points', 'an x and a y for each clip', points)
  const count = points.length >> 1
  checkRoom(out, count)
  for (let i = 0; i < 2 * count; i++)
    if (!Number.isFinite(points[i])) reject('points', 'a flat list of finite numbers', points)
  if (influences.length < count) influences = new Float64Array(2 * count)
  let sum = 0
  for (let i = 0; i < count; i++) {
    let least = 1
    for (let j = 0; j < count; j++) {
      if (j === i) continue
      const x = points[2 * j] - points[2 * i]
      const y = points[2 * j + 1] - points[2 * i + 1]
      if (x * x + y * y === 0) reject('points', 'different from each other', points)
      const passed = (x * (place[0] - points[2 * i]) + y * (place[1] - points[2 * i + 1])) / (x * x + y * y)
      if (1 - passed < least) least = 1 - passed
    }
    influences[i] = Math.max(least, 0)
    sum += influences[i]
  }
  for (let i = 0; i < count; i++) out[i] = influences[i] / sum
}
