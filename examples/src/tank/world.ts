import { addComponent, createWorld, type EntityId, query } from 'bitecs'
import { getWorldPosition, installTransforms, type TransformOptions } from 'bitecs-transform'
import { spawn } from '../spawn'
import type { ArtName } from './art'

export const world = createWorld()
export const { Position, WorldMatrix } = installTransforms(world, { capacity: 128 })
/** The game's own state is in components, so that a save carries it. */
export const Look = { art: [] as ArtName[], tint: [] as number[] }
export const Hits: number[] = []
export const Shell = {}

export const placeOf = (eid: EntityId): number[] => getWorldPosition([0, 0, 0], world, eid)
export const findAll = (art: ArtName): EntityId[] =>
  Array.from(query(world, [Look])).filter((eid) => Look.art[eid] === art)

export function spawnArt(art: ArtName, pose: TransformOptions, tint = 0): EntityId {
  const eid = spawn(world, pose)
  addComponent(world, eid, Look)
  Look.art[eid] = art
  Look.tint[eid] = tint
  return eid
}
