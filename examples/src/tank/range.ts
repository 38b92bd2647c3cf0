import { type EntityId, removeEntity, type World } from 'bitecs'
import {
  addJoint,
  addSpin,
  convertPoint,
  getTransformComponents,
  getWorldPosition,
  getWorldRotation,
  setScale,
  teleport,
  translate,
} from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import type { Container } from 'pixi.js'
import { spawn } from '../spawn'
import { series } from '../stage'
import { drawBurst, drawDrone, drawShell, REACH } from './art'

const SHELL_SPEED = 450
/** More than half of a shell's step, so that none passes through a drone between ticks. */
const HIT_RADIUS = 30
const BURST_TICKS = 3

export interface Range {
  hits: number
  fire(turret: EntityId): void
  tick(dt: number): void
}

/** The drones to shoot at, and the shells. Removing an entity destroys its container too. */
export function createRange(
  world: World,
  show: (eid: EntityId, art: Container) => void,
  pace: number,
): Range {
  const { Joint } = getTransformComponents(world)
  const placeOf = (eid: EntityId): vec3 => getWorldPosition([0, 0, 0], world, eid)
  const shells = new Set<EntityId>()
  const bursts = new Map<EntityId, number>()
  const drones = series.map((color, i) => {
    const orbit = spawn(world, { position: [140 + 25 * i, 0, 0] })
    addJoint(world, orbit, { axis: [0, 0, 1], value: 2.2 * i, velocity: pace * (i % 2 ? 0.45 : -0.6) })
    const body = spawn(world, { parent: orbit })
    addSpin(world, body, [0, 0, 2 * pace])
    show(body, drawDrone(color))
    return { orbit, color }
  })

  function tickShell(shell: EntityId, dt: number): void {
    translate(world, shell, [SHELL_SPEED * dt, 0, 0], 'local')
    const position = placeOf(shell)
    const drone = drones.find(({ orbit }) => vec3.distance(placeOf(orbit), position) < HIT_RADIUS)
    if (drone) {
      range.hits++
      const burst = spawn(world, { position: placeOf(drone.orbit) })
      bursts.set(burst, 0)
      show(burst, drawBurst(drone.color))
      Joint.value[drone.orbit] += Math.PI
      teleport(world, drone.orbit)
    }
    if (drone || vec3.length(position) > 2 * REACH) {
      shells.delete(shell)
      removeEntity(world, shell)
    }
  }

  const range: Range = {
    hits: 0,
    fire(turret) {
      const position = convertPoint([0, 0, 0], world, turret, [55, 0, 0], 'local', 'world')
      const shell = spawn(world, { position, rotation: getWorldRotation([0, 0, 0, 1], world, turret) })
      shells.add(shell)
      show(shell, drawShell())
    },
    tick(dt) {
      for (const [burst, age] of bursts) {
        setScale(world, burst, [1.6 + age / 2, 1.6 + age / 2, 1])
        bursts.set(burst, age + 1)
        if (age < BURST_TICKS) continue
        bursts.delete(burst)
        removeEntity(world, burst)
      }
      for (const shell of shells) tickShell(shell, dt)
    },
  }
  return range
}
