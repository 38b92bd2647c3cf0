import { rotation } from 'bitecs-transform/core'
import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix'
import { sample } from '../sample'
import { type Color, type Painter, palette, planeModel, withOpacity } from '../stage'

const STEPS = 64

export interface Lane {
  /** The radians turned over the whole trip. */
  turned: number
  /** Draws the plane at a fraction of its trip. */
  paint(painter: Painter, progress: number): void
}

/** Traces the wing tips of a plane that flies through `poseAt`, at height `y`. */
export function createLane(poseAt: (progress: number) => ReadonlyMat4, y: number, color: Color): Lane {
  const lift = mat4.fromTranslation([], [0, y, 0])
  const place = (progress: number): mat4 => mat4.multiply([], lift, poseAt(progress))
  const poses = sample(STEPS, place)
  const [left, right] = [-0.45, 0.45].map((x) => poses.map((pose) => vec3.transformMat4([], [x, 0, 0], pose)))
  const turns = poses.map((pose) => mat4.getRotation([], pose))
  const model = planeModel(color, 0.9)
  return {
    turned: turns.slice(1).reduce((sum, turn, i) => sum + rotation.angleBetween(turns[i], turn), 0),
    paint(painter, progress) {
      painter.model(model, place(progress))
      for (const key of [0, STEPS / 2, STEPS])
        painter.model(model, poses[key], withOpacity(palette.silver, 0.16))
      painter.ribbon(left, right, withOpacity(color, 0.25))
      for (const edge of [left, right]) painter.path(edge, 0.011, color)
    },
  }
}
