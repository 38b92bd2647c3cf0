import { createWorld } from 'bitecs'
import { getWorldMatrixView, installTransforms } from 'bitecs-transform'
import { parseUrdf, spawnUrdf } from 'bitecs-transform/urdf'
import type { Folder } from '../page'
import { palette, withOpacity } from '../stage'
import type { Drawing, Robot } from './robot'
import { findFile } from './robot-files'
import { loadParts } from './urdf-parts'
import { describeUrdf } from './urdf-robot'

/** Loads the URDF file at `path`, with its meshes from the same folder. */
export async function openRobot(folder: Folder, path: string): Promise<Robot> {
  const model = parseUrdf(await (folder.get(path) as Blob).arrayBuffer(), { skipMacros: true })
  const resolve = (name: string): Blob | undefined => findFile(folder, path, name)
  const parts = await loadParts(model, { resolve })
  if (folder.size === 1 && parts.warnings.length > 0)
    parts.warnings = ["Drop the robot's whole folder, or a zip of it, to see its meshes."]
  const world = createWorld()
  installTransforms(world, { capacity: 2 * model.links.length + 1 })
  const spawned = spawnUrdf(world, model)
  const robot = describeUrdf(world, model, spawned, parts)
  if (!model.links.some(({ collisions }) => collisions?.length)) return robot

  async function loadCollisions(): Promise<Drawing> {
    const { links, warnings } = await loadParts(model, { resolve, shapes: 'collisions' })
    const color = withOpacity(palette.mint, 0.35)
    return {
      warnings,
      paint(painter) {
        for (const [name, eid] of spawned.links)
          painter.model(links.get(name)?.parts ?? [], getWorldMatrixView(world, eid), color)
      },
    }
  }
  return { ...robot, loadCollisions }
}
