/** A tracker keeps the gap from each tip to its target, and tells by its change how far the target has moved. */
import type { IkTrackingColumns } from './columns.js'

/** A change of the gap below this, as a share of the reach or in radians, is only rounding. */
export const NO_MOVE = 1e-12

/** The gap at hand, without the parts that have no weight: an offset, and a quaternion. */
export const gap = new Float64Array(3)
export const gapRotation = new Float64Array(4)
/** What `compareGap` found: a distance, and an angle. */
export const gapChange = new Float64Array(2)

export function compareGap(IkTracking: IkTrackingColumns, tip: number): void {
  const x = gap[0] - IkTracking.gapX[tip]
  const y = gap[1] - IkTracking.gapY[tip]
  const z = gap[2] - IkTracking.gapZ[tip]
  let chord = Infinity
  for (let sign = -1; sign <= 1; sign += 2) {
    const a = gapRotation[0] + sign * IkTracking.gapRotationX[tip]
    const b = gapRotation[1] + sign * IkTracking.gapRotationY[tip]
    const c = gapRotation[2] + sign * IkTracking.gapRotationZ[tip]
    const d = gapRotation[3] + sign * IkTracking.gapRotationW[tip]
    chord = Math.min(chord, a * a + b * b + c * c + d * d)
  }
  gapChange[0] = Math.sqrt(x * x + y * y + z * z)
  gapChange[1] = 2 * Math.sqrt(chord)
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
