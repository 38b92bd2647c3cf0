import { addComponent, type EntityId, query, removeEntity, type World } from 'bitecs'
import {
  addJoint,
  addSpin,
  convertPoint,
  getTransformComponents,
  getWorldPosition,
  getWorldRotation,
  onTweenEnd,
  type TransformOptions,
  teleport,
  tweenTo,
} from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { spawn } from '../spawn'
import { series } from '../stage'
import { type ArtName, REACH } from './art'

const SHELL_SPEED = 450
/** More than half of a shell's step, so that none passes through a drone between ticks. */
const HIT_RADIUS = 30

/** The game's own state is in components, so that a save carries it. */
export const Look = { art: [] as ArtName[], tint: [] as number[] }
export const Score = { hits: [] as number[] }

export const findAll = (world: World, art: ArtName): EntityId[] =>
  Array.from(query(world, [Look])).filter((eid) => Look.art[eid] === art)

export function spawnArt(world: World, art: ArtName, pose: TransformOptions, tint = 0): EntityId {
  const eid = spawn(world, pose)
  addComponent(world, eid, Look)
  Look.art[eid] = art
  Look.tint[eid] = tint
  return eid
}

export function setUpRange(world: World, pace: number): void {
  for (const i of series.keys()) {
    const orbit = spawnArt(world, 'halo', { position: [140 + 25 * i, 0] }, i)
    addJoint(world, orbit, { axis: [0, 0, 1], value: 2.2 * i, velocity: pace * (i % 2 ? 0.45 : -0.6) })
    addSpin(world, spawnArt(world, 'drone', { parent: orbit }, i), [0, 0, 2 * pace])
  }
  // Shells and bursts last as long as their tweens.
  onTweenEnd(world, (eid) => removeEntity(world, eid))
}

export function fire(world: World, turret: EntityId): void {
  const ahead = (x: number): vec3 => convertPoint([0, 0, 0], world, turret, [x, 0, 0], 'local', 'world')
  const rotation = getWorldRotation([0, 0, 0, 1], world, turret)
  const shell = spawnArt(world, 'shell', { position: ahead(55), rotation })
  tweenTo(world, shell, { position: ahead(55 + 3 * REACH) }, { duration: (3 * REACH) / SHELL_SPEED })
}

export function scoreHits(world: World, player: EntityId): void {
  const placeOf = (eid: EntityId): vec3 => getWorldPosition([0, 0, 0], world, eid)
  for (const shell of findAll(world, 'shell')) {
    const hit = findAll(world, 'halo').find((eid) => vec3.distance(placeOf(eid), placeOf(shell)) < HIT_RADIUS)
    if (hit === undefined) continue
    Score.hits[player]++
    const burst = spawnArt(world, 'burst', { position: placeOf(hit) }, Look.tint[hit])
    tweenTo(world, burst, { scale: 3 }, { duration: 0.4 })
    getTransformComponents(world).Joint.value[hit] += Math.PI
    teleport(world, hit)
    removeEntity(world, shell)
  }
}
