import type { UrdfGeometry, UrdfVisual } from 'bitecs-transform/urdf'
import { mat4 } from 'gl-matrix'
import { ball, block, type Color, type Part, palette, rod } from '../stage'

/** Lifts black, which would vanish into the background. */
const DARKEST = 0.18

function shapeParts(geometry: UrdfGeometry, color: Color): Part[] {
  if (geometry.type === 'mesh') return []
  if (geometry.type === 'box') return [block([0, 0, 0], geometry.size, color)]
  if (geometry.type === 'sphere') return [ball([0, 0, 0], geometry.radius, color)]
  const { type, radius, length } = geometry
  const ends = [-0.5, 0.5].map((side) => [0, 0, side * length])
  const caps = type === 'capsule' ? ends.map((end) => ball(end, radius, color)) : []
  return [rod(ends[0], ends[1], radius, color), ...caps]
}

/** The solids of a visual, in its link's space. A mesh has none, since its file is not at hand. */
export function visualParts({ origin, geometry, color }: UrdfVisual): Part[] {
  const [red, green, blue, opacity] = color ?? palette.steel
  const lift = Math.max(DARKEST - Math.max(red, green, blue), 0)
  const placement = mat4.fromRotationTranslation([], origin.rotation, origin.position)
  return shapeParts(geometry, [red + lift, green + lift, blue + lift, opacity]).map((part) => ({
    ...part,
    matrix: mat4.multiply([], placement, part.matrix),
  }))
}
