import type { EntityId, World } from 'bitecs'
import { getTransformComponents, getWorldMatrixView, translate, updateTransforms } from 'bitecs-transform'
import type { SpawnedUrdf, UrdfModel } from 'bitecs-transform/urdf'
import { mat4, vec3 } from 'gl-matrix'
import { clamp } from '../clamp'
import { ball, boundsOf, palette, rod, series } from '../stage'
import type { Robot } from './robot'
import type { RobotParts } from './urdf-parts'

/** Enough for a humanoid with hands, and few enough to keep the page quick. */
const MAX_CONTROLS = 100

/** The ends of the branches that can move, those with the most joints above them first. */
function findTools(model: UrdfModel, { links, joints }: SpawnedUrdf): Robot['tools'] {
  const jointAbove = new Map(model.joints.map((joint) => [joint.child, joint]))
  const parents = new Set(model.joints.map(({ parent }) => parent))
  const depths = new Map<string, number>()
  const depthOf = (name: string): number => depths.get(name) ?? 0
  for (const name of links.keys()) {
    const joint = jointAbove.get(name)
    if (joint) depths.set(name, depthOf(joint.parent) + Number(joints.has(joint.name)))
  }
  return [...links]
    .filter(([name]) => !parents.has(name) && depthOf(name) > 0)
    .sort(([a], [b]) => depthOf(b) - depthOf(a))
    .slice(0, MAX_CONTROLS)
}

/** A joint that cannot be at 0 starts on a limit, where it looks odd and is hard to drag. */
function leaveLimits(world: World, { joints }: SpawnedUrdf): void {
  const { min, max, value } = getTransformComponents(world).Joint
  for (const eid of joints.values()) if (min[eid] > 0 || max[eid] < 0) value[eid] = (min[eid] + max[eid]) / 2
}

/** Stands a spawned robot on the ground, and works out how to draw it. */
export function describeUrdf(
  world: World,
  model: UrdfModel,
  spawned: SpawnedUrdf,
  solids: RobotParts,
): Robot {
  const eidOf = (name: string): EntityId => spawned.links.get(name) ?? spawned.root
  const isBare = model.links.every(({ visuals }) => visuals.length === 0)
  const links = new Map(
    model.links.map(({ name, visuals }) => {
      const matrix = getWorldMatrixView(world, eidOf(name))
      const { parts = [], built = 0 } = solids.links.get(name) ?? {}
      return [name, { matrix, hasStruts: isBare || built < visuals.length, parts }]
    }),
  )
  leaveLimits(world, spawned)
  updateTransforms(world, 0)
  const { min, center, radius } = boundsOf(links.values())
  translate(world, spawned.root, [0, 0, -min[2]], 'world')
  center[2] -= min[2]

  const free = model.joints.filter(({ name, mimic }) => spawned.joints.has(name) && !mimic)
  const colors = new Map(free.map((joint, i) => [joint, series[i % series.length]]))
  const struts = model.joints.flatMap((joint) => {
    const [from, to] = [links.get(joint.parent), links.get(joint.child)]
    if (!from || !to) return []
    // Struts are thin to mere frames, such as a camera's, and when short, so that fingers stay apart.
    const length = !to.hasStruts && to.parts.length === 0 ? 0 : vec3.length(joint.origin.position)
    const width = clamp(length / 5, radius / 70, radius / 22)
    const color = colors.get(joint)
    if (color && to.hasStruts) {
      const [back, front] = [-1.5, 1.5].map((side) => vec3.scale([], joint.axis, side * width))
      to.parts.push(rod(back, front, 1.45 * width, color))
    }
    if (!from.hasStruts) return []
    from.parts.push(ball([0, 0, 0], width, palette.silver))
    to.parts.push(ball([0, 0, 0], width, palette.silver))
    return [{ from: from.matrix, to: to.matrix, width }]
  })
  const [start, end] = [vec3.create(), vec3.create()]
  const unlisted = free.length > MAX_CONTROLS ? [`Only the first ${MAX_CONTROLS} joints have sliders.`] : []

  return {
    name: model.name,
    world,
    base: spawned.root,
    joints: [...colors]
      .slice(0, MAX_CONTROLS)
      .map(([{ name, child }, color]) => ({ name, eid: eidOf(child), color })),
    tools: findTools(model, spawned),
    bounds: { center, radius: 1.15 * radius },
    warnings: [...unlisted, ...solids.warnings, ...model.warnings],
    paint(painter) {
      for (const { parts, matrix } of links.values()) painter.model(parts, matrix)
      for (const { from, to, width } of struts)
        painter.strut(mat4.getTranslation(start, from), mat4.getTranslation(end, to), width, palette.silver)
    },
  }
}
