import { addEntity, createWorld, removeEntity } from 'bitecs'
import { addSpin, addTransform, installTransforms, updateTransforms } from 'bitecs-transform'
import { createParticleSync } from 'bitecs-transform/pixi'
import type { Particle, ParticleContainer } from 'pixi.js'
import type { Entrant, FeatureScenes } from '../scene'

const COUNT = 20_000
const TURNOVER = COUNT / 100

async function createLayer(): Promise<{ layer: ParticleContainer; create: () => Particle }> {
  // pixi.js reads this as it loads, and Node 20 has none.
  if (!globalThis.navigator) Object.assign(globalThis, { navigator: { userAgent: '' } })
  const pixi = await import('pixi.js')
  return { layer: new pixi.ParticleContainer(), create: () => new pixi.Particle(pixi.Texture.EMPTY) }
}

/** Replaces the oldest 1% in each frame. */
function cycle(
  layer: ParticleContainer,
  replace: (seat: number) => void,
  step: (dt: number) => void,
): Entrant {
  let next = 0
  for (let seat = 0; seat < COUNT; seat++) replace(seat)
  return {
    frame(dt) {
      for (let i = 0; i < TURNOVER; i++) replace(next++ % COUNT)
      step(dt)
    },
    results: () =>
      layer.particleChildren
        .filter(({ x }) => x % 100 === 0)
        .sort((a, b) => a.x - b.x)
        .flatMap(({ x, rotation }) => [x, Math.sin(rotation)]),
  }
}

async function ours(): Promise<Entrant> {
  const { layer, create } = await createLayer()
  const world = createWorld()
  installTransforms(world, { capacity: 2 * COUNT })
  const sync = createParticleSync(world, layer, { create, query: [] })
  const entities = new Int32Array(COUNT)
  const replace = (seat: number): void => {
    if (entities[seat]) removeEntity(world, entities[seat])
    entities[seat] = addEntity(world)
    addTransform(world, entities[seat], { position: [seat, 0, 0] })
    addSpin(world, entities[seat], [0, 0, 1])
  }
  return cycle(layer, replace, (dt) => {
    updateTransforms(world, dt)
    sync.update()
  })
}

async function theirs(): Promise<Entrant> {
  const { layer, create } = await createLayer()
  const particles = layer.particleChildren
  const replace = (seat: number): void => {
    particles[seat] = create()
    particles[seat].x = seat
  }
  return cycle(layer, replace, (dt) => {
    for (let i = 0; i < COUNT; i++) particles[i].rotation += dt
    layer.update()
  })
}

export const PARTICLES: FeatureScenes = {
  particles: {
    title: '20,000 spinning pixi particles, of which 1% come and go',
    ours,
    rival: 'a loop with no ECS',
    theirs,
  },
}
