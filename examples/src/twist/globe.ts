import { rotation } from 'bitecs-transform/core'
import { mat4, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix'
import { sample } from '../sample'
import { type Color, type Painter, palette, sphere, withOpacity } from '../stage'

const CENTER: ReadonlyVec3 = [0, 1.15, 0]
export const TURN = 2 * Math.PI

/** The world point at `radius` from the globe's centre, along a unit direction. */
const above = (direction: ReadonlyVec3, radius = 1.006): vec3 =>
  vec3.scaleAndAdd([], CENTER, direction, radius)

export function direction(tilt: number, around = 0): vec3 {
  return [-Math.sin(tilt) * Math.cos(around), Math.cos(tilt), Math.sin(tilt) * Math.sin(around)]
}

const placement = mat4.fromRotationTranslationScale([], [0, 0, 0, 1], CENTER, [0.99, 0.99, 0.99])
const graticule = [1, 2, 3, 4, 5, 6].flatMap((i) => [
  sample(48, (t) => above(direction((i * TURN) / 12, t * TURN), 0.992)),
  sample(48, (t) => above(direction(t * TURN, (i * TURN) / 12), 0.992)),
])

export function paintGlobe(painter: Painter): void {
  painter.solid(sphere, placement, [0.24, 0.31, 0.43, 1])
  for (const ring of graticule) painter.path(ring, 0.003, palette.steel)
  painter.arrow(above([0, -1, 0], 1.15), above([0, 1, 0], 1.55), 0.012, palette.silver)
}

/** Fills the patch between a path of directions and the shortest arc back to its start. */
export function paintPatch(painter: Painter, path: readonly ReadonlyVec3[]): void {
  const arcs = path.map((end) => {
    const arc = rotation.between([0, 0, 0, 1], path[0], end)
    return sample(20, (t) => above(vec3.transformQuat([], path[0], rotation.power([0, 0, 0, 1], arc, t))))
  })
  for (let i = 1; i < arcs.length; i++) painter.ribbon(arcs[i - 1], arcs[i], withOpacity(palette.teal, 0.85))
  painter.path(
    path.map((point) => above(point)),
    0.012,
    palette.amber,
  )
  painter.path(arcs[arcs.length - 1], 0.012, palette.sky)
}

/** Draws `vector` after a turn, with a flag that shows its roll. */
export function paintFlag(painter: Painter, vector: ReadonlyVec3, turn: ReadonlyQuat, color: Color): void {
  const pole = vec3.transformQuat([], vector, turn)
  const side = vec3.transformQuat([], vec3.cross([], vector, [0, 0, 1]), turn)
  const tip = vec3.scaleAndAdd([], above(pole, 1.33), side, 0.48)
  painter.line(above(pole), above(pole, 1.5), 0.014, color)
  painter.dot(above(pole), 0.035, color)
  painter.ribbon([above(pole, 1.18), above(pole, 1.48)], [tip, tip], color)
}
