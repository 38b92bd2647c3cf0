import { addComponent, type EntityId, query, removeEntity } from 'bitecs'
import { addJoint, addSpin, onTweenEnd, setParent, teleport, tweenTo } from 'bitecs-transform'
import { vec2 } from 'gl-matrix'
import { spawn } from '../spawn'
import { series } from '../stage'
import { findAll, Hits, Look, Position, placeOf, Shell, spawnArt, world } from './world'

/** More than half of a shell's step, so that none passes through a drone between ticks. */
const HIT_RADIUS = 30

export function spawnDrones(pace: number): void {
  for (const i of series.keys()) {
    const orbit = spawn(world)
    addJoint(world, orbit, { axis: [0, 0, 1], value: 2.2 * i, velocity: pace * (i % 2 ? 0.45 : -0.6) })
    addSpin(world, spawnArt('drone', { parent: orbit, position: [140 + 25 * i, 0] }, i), [0, 0, 2 * pace])
  }
}

// Shells and bursts last as long as their tweens.
onTweenEnd(world, (eid) => removeEntity(world, eid))

/** Aims a shell along the barrel, and then lets go of it. */
export function fire(turret: EntityId): void {
  const shell = spawn(world, { parent: turret, position: [55, 0], scale: [30, 5] })
  addComponent(world, shell, Shell)
  tweenTo(world, shell, { position: [955, 0] }, { duration: 2 })
  setParent(world, shell, null, { keepWorld: true })
}

export function scoreHits(player: EntityId): void {
  for (const shell of [...query(world, [Shell])]) {
    const hit = findAll('drone').find((eid) => vec2.distance(placeOf(eid), placeOf(shell)) < HIT_RADIUS)
    if (hit === undefined) continue
    Hits[player]++
    const burst = spawnArt('burst', { position: placeOf(hit) }, Look.tint[hit])
    tweenTo(world, burst, { scale: 3 }, { duration: 0.4 })
    Position.x[hit] *= -1
    teleport(world, hit)
    removeEntity(world, shell)
  }
}
