import type { EntityId, QueryTerm, World } from 'bitecs'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { createMatrixSource } from './matrix-source.js'

/** What the sync writes. Declared here, because early releases of pixi.js 8 have no particles. */
interface ParticlePose {
  x: number
  y: number
  scaleX: number
  scaleY: number
  rotation: number
}

export interface ParticleSyncOptions<Item> {
  /** Makes an entity's particle, or takes one from a pool. */
  create: (eid: EntityId) => Item
  /** Entities with a transform that match these bitecs terms join at the next `update`, and leave at once. */
  query?: QueryTerm[]
  /** Called with each particle that leaves the container. */
  onRelease?: (particle: Item, eid: EntityId) => void
  /** `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion. */
  matrices?: RealArray
}

/** Once its world is reset or deleted, `add` and `update` throw. */
export interface ParticleSync<Item> {
  /** Returns an entity's particle, which is made if it has none. */
  add(eid: EntityId): Item
  /** Takes an entity's particle out, and moves the last one to its place. */
  remove(eid: EntityId): void
  /** Places the particles. Call it after `updateTransforms`, and before drawing. */
  update(): void
  /** The entity of the particle at `index` in the container. */
  entityAt(index: number): EntityId | undefined
  /** Releases every particle, and stops watching the world. */
  dispose(): void
}

function placeParticle(particle: ParticlePose, matrices: RealArray, offset: number): void {
  const a = matrices[offset]
  const b = matrices[offset + 1]
  const c = matrices[offset + 4]
  const d = matrices[offset + 5]
  particle.x = matrices[offset + 12]
  particle.y = matrices[offset + 13]
  particle.rotation = Math.atan2(b, a)
  particle.scaleX = Math.sqrt(a * a + b * b)
  particle.scaleY = (a * d < b * c ? -1 : 1) * Math.sqrt(c * c + d * d)
}

/**
 * Fills an empty pixi.js `ParticleContainer` with one particle for each entity, with no gaps, and sets their
 * position, rotation and scale. Leave the container's list of particles to the sync.
 */
export function createParticleSync<Item extends ParticlePose>(
  world: World,
  container: { particleChildren: ParticlePose[]; update(): void },
  options: ParticleSyncOptions<Item>,
): ParticleSync<Item> {
  if (container?.particleChildren?.length !== 0) reject('container', 'an empty ParticleContainer', container)
  if (typeof options?.create !== 'function') reject('create', 'a function', options?.create)
  const { create, query, onRelease } = options
  const source = createMatrixSource(world, options.matrices)
  const particles = container.particleChildren as Item[]
  const entities: EntityId[] = []
  const offsets: number[] = []
  const indices = new Map<EntityId, number>()
  // An entity matches before its values are set, so `create` waits for the next update.
  const waiting = new Set<EntityId>()

  function add(eid: EntityId): Item {
    const offset = source.offsetOf(eid)
    const index = indices.get(eid)
    if (index !== undefined) return particles[index]
    const particle = create(eid)
    if (typeof particle?.x !== 'number') reject('the result of create', 'a Particle', particle)
    indices.set(eid, entities.length)
    entities.push(eid)
    offsets.push(offset)
    particles.push(particle)
    container.update()
    return particle
  }

  function remove(eid: EntityId): void {
    waiting.delete(eid)
    const index = indices.get(eid)
    if (index === undefined) return
    const particle = particles[index]
    const last = entities.length - 1
    indices.set(entities[last], index)
    indices.delete(eid)
    entities[index] = entities[last]
    offsets[index] = offsets[last]
    particles[index] = particles[last]
    entities.pop()
    offsets.pop()
    particles.pop()
    container.update()
    onRelease?.(particle, eid)
  }

  const stopFollowing = query && source.follow(query, (eid) => waiting.add(eid), remove)
  const stop = source.onGone(remove)
  return {
    add,
    remove,
    update() {
      const matrices = source.read()
      if (waiting.size > 0) {
        for (const eid of waiting) add(eid)
        waiting.clear()
      }
      for (let i = 0; i < particles.length; i++) placeParticle(particles[i], matrices, offsets[i])
    },
    entityAt: (index) => entities[index],
    dispose() {
      stop()
      stopFollowing?.()
      waiting.clear()
      while (entities.length > 0) remove(entities[entities.length - 1])
    },
  }
}
