import type { EntityId, World } from 'bitecs'
import { getParent, getWorldPosition } from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { type Painter, palette, withOpacity } from '../stage'

export const X_RAY = withOpacity(palette.sky, 0.22)

const [start, end] = [vec3.create(), vec3.create()]

/** Draws a knob at each bone, and a strut to its parent if that is a bone too. */
export function paintBones(
  painter: Painter,
  world: World,
  bones: ReadonlySet<EntityId>,
  width: number,
): void {
  for (const bone of bones) {
    const parent = getParent(world, bone)
    painter.dot(getWorldPosition(end, world, bone), 1.9 * width, palette.amber)
    if (parent && bones.has(parent))
      painter.strut(getWorldPosition(start, world, parent), end, width, palette.silver)
  }
}
