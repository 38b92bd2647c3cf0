import type { World } from 'bitecs'
import {
  getTransformComponents,
  getWorldMatrixView,
  isSlerping,
  onSlerpEnd,
  setPosition,
  slerpTo,
} from 'bitecs-transform'
import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix'
import { spawn } from '../spawn'
import { type Painter, palette, withOpacity } from '../stage'
import { ghostPoses } from './ur5'
import { gripperModel } from './ur5-model'

export interface Ghost {
  matrix: ReadonlyMat4
  /** Starts the trip to the other pose, unless one is under way. */
  travel(seconds: number): void
  /** Call it before the world's update. */
  advance(dt: number): void
  paint(painter: Painter): void
}

/** A see-through gripper that slerps between two poses. */
export function addGhost(world: World): Ghost {
  const { Slerp } = getTransformComponents(world)
  const ghost = spawn(world, ghostPoses[0])
  const matrix = getWorldMatrixView(world, ghost)
  const stops = ghostPoses.map(({ rotation, position }) =>
    mat4.fromRotationTranslation([], rotation, position),
  )
  let [from, to] = ghostPoses
  onSlerpEnd(world, () => {
    setPosition(world, ghost, to.position)
    ;[from, to] = [to, from]
  })

  return {
    matrix,
    travel(duration) {
      if (!isSlerping(world, ghost)) slerpTo(world, ghost, to.rotation, { duration })
    },
    advance(dt) {
      if (!isSlerping(world, ghost)) return
      // A slerp only turns, so the position follows the tween's clock, a step ahead of the update.
      const progress = (Slerp.elapsed[ghost] + dt) / Slerp.duration[ghost]
      setPosition(world, ghost, vec3.lerp([], from.position, to.position, progress))
    },
    paint(painter) {
      painter.model(gripperModel, matrix, withOpacity(palette.sky, 0.55))
      painter.line(from.position, to.position, 0.0015, withOpacity(palette.sky, 0.3))
      for (const stop of stops) painter.axes(stop, 0.08)
    },
  }
}
