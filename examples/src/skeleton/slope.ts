import { mat4, quat, type ReadonlyVec3, vec3 } from 'gl-matrix'
import { block, type Painter, palette, rod } from '../stage'

const RADIUS = 1.55
const CENTER = [0, 0.36, 0] as const

/** Takes level ground to the slope. */
export const TILT = quat.setAxisAngle(quat.create(), [0.8, 0, 0.6], 0.2)
export const NORMAL = vec3.transformQuat(vec3.create(), [0, 1, 0], TILT)

const placement = mat4.fromRotationTranslation(mat4.create(), TILT, CENTER)
/** A disc, with marks that show whether a foot slides. */
const parts = [
  rod([0, -0.05, 0], [0, 0, 0], RADIUS, palette.graphite),
  ...Array.from({ length: 24 }, (_, i) => {
    const [x, z] = [Math.cos, Math.sin].map((wave) => 0.92 * RADIUS * wave((i * Math.PI) / 12))
    return block([x, 0, z], [0.05, 0.01, 0.05], palette.steel)
  }),
]

/** The height of the ground under a point. */
export function groundHeight(point: ReadonlyVec3): number {
  return CENTER[1] - (NORMAL[0] * point[0] + NORMAL[2] * point[2]) / NORMAL[1]
}

export function paintSlope(painter: Painter): void {
  painter.model(parts, placement)
}
