/** A tracker keeps the gap from each tip to its target, and tells by its change how far the target has moved. */
import { difference } from '#core/math/quaternion.js'
import type { IkTrackingColumns } from './columns.js'

/** A change of the gap below this, as a share of the reach or in radians, is only rounding. */
export const NO_MOVE = 1e-12

/** The gap at hand: an offset, and a quaternion. */
const gap = new Float64Array(3)
const gapRotation = new Float64Array(4)
const change = new Float64Array(4)
/** What `compareGap` found: a distance, and an angle. */
export const gapChange = new Float64Array(2)

/** The turn stays whole while any axis has a weight, since a part of its rotation vector jumps at half a turn. */
export function loadGap(offset: Float64Array, turn: Float64Array, weights: Float64Array): void {
  const turns = weights[3] + weights[4] + weights[5] > 0
  for (let i = 0; i < 3; i++) gap[i] = weights[i] > 0 ? offset[i] : 0
  for (let i = 0; i < 4; i++) gapRotation[i] = turns ? turn[i] : i === 3 ? 1 : 0
}

/** A turn of the target about one of its own axes that has no weight is no move. */
export function compareGap(IkTracking: IkTrackingColumns, tip: number, weights: Float64Array): void {
  const x = gap[0] - IkTracking.gapX[tip]
  const y = gap[1] - IkTracking.gapY[tip]
  const z = gap[2] - IkTracking.gapZ[tip]
  change[0] = IkTracking.gapRotationX[tip]
  change[1] = IkTracking.gapRotationY[tip]
  change[2] = IkTracking.gapRotationZ[tip]
  change[3] = IkTracking.gapRotationW[tip]
  difference(change, change, gapRotation)
  let squaredSine = 0
  for (let i = 0; i < 3; i++) if (weights[3 + i] > 0) squaredSine += change[i] * change[i]
  gapChange[0] = Math.sqrt(x * x + y * y + z * z)
  gapChange[1] = 2 * Math.sqrt(squaredSine)
}

export function keepGap(IkTracking: IkTrackingColumns, tip: number): void {
  IkTracking.gapX[tip] = gap[0]
  IkTracking.gapY[tip] = gap[1]
  IkTracking.gapZ[tip] = gap[2]
  IkTracking.gapRotationX[tip] = gapRotation[0]
  IkTracking.gapRotationY[tip] = gapRotation[1]
  IkTracking.gapRotationZ[tip] = gapRotation[2]
  IkTracking.gapRotationW[tip] = gapRotation[3]
}
