import type { EntityId, QueryTerm } from 'bitecs'
import { reject } from '#core/checks.js'
import { attemptEach, throwFirst } from '#ecs/bitecs/observers.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { createDenseMembers, fillGap } from './dense-members.js'
import { createMatrixSource, type WorldOrFrames } from './matrix-source.js'
import { MoveFilter } from './move-filter.js'
import { type ParticlePose, placeParticles } from './pixi-particles-pose.js'

/** The options of `createParticleSync`. */
export interface ParticleSyncOptions<Item> {
  /** Makes an entity's particle, or takes one from a pool. It must not remove the entity. */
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
  /** Places the particles, by other `matrices` for this once if given. Call it after `updateTransforms`, and before drawing. */
  update(matrices?: RealArray): void
  /** The entity of the particle at `index` in the container. */
  entityAt(index: number): EntityId | undefined
  /** Releases every particle, and stops watching the world. `add` throws after this. */
  dispose(): void
}

/**
 * Fills an empty pixi.js `ParticleContainer` with one particle for each entity, with no gaps, and sets their
 * position, rotation and scale. Leave the container's list of particles to the sync.
 *
 * @param world - A world, or the reader of `receiveFrames`.
 */
export function createParticleSync<Item extends ParticlePose>(
  world: WorldOrFrames,
  container: { particleChildren: ParticlePose[]; update(): void },
  options: ParticleSyncOptions<Item>,
): ParticleSync<Item> {
  if (container?.particleChildren?.length !== 0 || typeof container.update !== 'function')
    reject('container', 'an empty ParticleContainer', container)
  if (typeof options?.create !== 'function') reject('create', 'a function', options?.create)
  const { create, query, onRelease } = options
  if (onRelease != null && typeof onRelease !== 'function') reject('onRelease', 'a function', onRelease)
  const source = createMatrixSource(world, options.matrices)
  const moves = new MoveFilter(source)
  const particles = container.particleChildren as Item[]
  const members = createDenseMembers(source, {
    query,
    room: Infinity,
    onRemoved: releaseParticle,
    onArrived: askForUploads,
  })
  // pixi.js uploads what is not dynamic only when told, and a new entity may get its first matrix a frame late.
  let uploadsDue = 0
  let disposed = false

  function checkList(): void {
    if (container.particleChildren !== particles || particles.length !== members.entities.length)
      throw new Error(
        "The container's particles were changed from outside its sync. Use the sync's add() and remove().",
      )
  }

  function add(eid: EntityId): Item {
    members.check(eid)
    checkList()
    const known = members.indexOf(eid)
    if (known !== undefined) return particles[known]
    const particle = create(eid)
    if (typeof particle?.scaleX !== 'number') reject('the result of create', 'a Particle', particle)
    particles[members.add(eid)] = particle
    container.update()
    askForUploads()
    return particle
  }

  function askForUploads(): void {
    uploadsDue = 2
  }

  function releaseParticle(eid: EntityId, index: number): void {
    const particle = particles[index]
    fillGap(particles, index)
    container.update()
    onRelease?.(particle, eid)
  }

  return {
    add,
    remove: members.remove,
    update(other) {
      const matrices = source.read(other)
      if (disposed) return
      checkList()
      members.admitWaiting(add)
      const { offsets, isPlaced } = members
      if (moves.begin(matrices))
        placeParticles(particles, offsets, matrices, moves.listDue(offsets, isPlaced), moves.due)
      else placeParticles(particles, offsets, matrices)
      if (uploadsDue === 0) return
      uploadsDue--
      container.update()
    },
    entityAt: (index) => members.entities[index],
    dispose() {
      disposed = true
      const entities = [...members.entities]
      const released = particles.splice(0, entities.length)
      members.dispose()
      container.update()
      throwFirst(attemptEach([...released.keys()].reverse(), (i) => onRelease?.(released[i], entities[i])))
    },
  }
}
