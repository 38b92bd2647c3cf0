/** All that a sync knows of where its matrices come from: a world, or the frames that one publishes. */
import { type EntityId, Not, observe, onRemove, type QueryTerm, type World } from 'bitecs'
import { reject } from '#core/checks.js'
import { checkQueryTerms, watchQuery } from '#ecs/bitecs/private-query.js'
import { entityAt } from '#ecs/bitecs/registry.js'
import { type MovedStamps, movedSince } from '#ecs/frame/moved/stamps.js'
import type { KeyListener } from '#ecs/frame/publishing/key-watch.js'
import { type FrameReader, type Reception, receptions } from '#ecs/frame/publishing/receive.js'
import { findScene, sceneOf, whenDropped } from '#ecs/scene/state/scene.js'
import { findSlot, sceneSlot } from '#ecs/scene/state/slots.js'
import type { RealArray } from '#ecs/storage/columns.js'

export type WorldOrFrames = World | FrameReader<RealArray>

/** A number for each of some entities. `get` may give anything for the others. */
export interface EntityTable {
  get(eid: EntityId): number | undefined
  set(eid: EntityId, value: number): void
  delete(eid: EntityId): void
}

/** `read` and `offsetOf` throw once a world is reset or deleted. Published frames have keys for entity ids. */
export interface MatrixSource {
  /** The sync's matrices, or `other` once it is known to have their layout. */
  read(other?: RealArray): RealArray
  /** Whether the sync's matrices are the same array in every frame. */
  readonly staysInPlace: boolean
  /** When each of `matrices` last changed, if they are those of a world that tracks it. */
  findMoved(matrices: RealArray): Pick<MovedStamps, 'update' | 'stamps'> | undefined
  createTable(): EntityTable
  /** Whether an entity has a matrix. */
  has(eid: EntityId): boolean
  /** Where an entity's matrix starts. For one that the current frame lacks it is 0, where a hidden one lies. */
  offsetOf(eid: EntityId): number
  /** Calls `listener` when an entity whose offset was 0 gets its own, until the result is called. */
  onArrived(listener: (eid: EntityId) => void): () => void
  /** Calls `listener`, perhaps twice, when an entity is removed or loses its transform, until the result is called. */
  onGone(listener: (eid: EntityId) => void): () => void
  /** Reports the entities that have a transform and match `terms`, now and until the result is called. */
  follow(terms: QueryTerm[], enter: (eid: EntityId) => void, leave: (eid: EntityId) => void): () => void
}

/** Makes our query one that users cannot name, and so cannot take away with `removeQuery`. */
const UNUSED_TAG = {}

export const isFrameReader = (from: WorldOrFrames): from is FrameReader<RealArray> => receptions.has(from)

export function createMatrixSource(from: WorldOrFrames, matrices?: RealArray): MatrixSource {
  const reception = receptions.get(from)
  if (!reception) return createWorldSource(from, matrices)
  const source = createFrameSource(from as FrameReader<RealArray>, reception)
  source.read(matrices)
  return source
}

function createWorldSource(world: World, matrices?: RealArray): MatrixSource {
  const scene = sceneOf(world)
  const { data } = scene.columns.WorldMatrix

  function checkLength(given: RealArray): RealArray {
    if (given.length !== data.length)
      reject('matrices.length', `that of WorldMatrix.data, ${data.length}`, given.length)
    return given
  }

  function checkNotReset(): void {
    if (findScene(world) !== scene)
      throw new Error('The world was reset. Call dispose() on this sync, and create a new one.')
  }

  const usual = checkLength(matrices ?? data)
  return {
    read(other) {
      checkNotReset()
      return other ? checkLength(other) : usual
    },
    staysInPlace: true,
    findMoved: (given) => (given === data ? movedSince(scene) : undefined),
    createTable() {
      // No two entities that have a matrix share a slot.
      const bySlot = new Int32Array(data.length / 16)
      const { idMask } = scene.columns
      return {
        get: (eid) => bySlot[eid & idMask],
        set(eid, value) {
          bySlot[eid & idMask] = value
        },
        delete() {},
      }
    },
    has: (eid) => findSlot(scene, eid) !== 0,
    offsetOf(eid) {
      checkNotReset()
      return 16 * sceneSlot(scene, eid)
    },
    follow(terms, enter, leave) {
      checkQueryTerms('query', terms)
      return watchQuery(world, [...terms, scene.components.WorldMatrix], enter, leave)
    },
    onArrived: () => () => {},
    onGone(listener) {
      const stops = [
        observe(world, onRemove(scene.components.WorldMatrix, Not(UNUSED_TAG)), listener),
        // A user's observer that runs after ours may still hand the entity to a sync.
        whenDropped(scene, (slot) => listener(entityAt(scene, slot))),
      ]
      return () => {
        for (const stop of stops) stop()
      }
    },
  }
}

function listen(listeners: Set<KeyListener>, listener: KeyListener): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

function createFrameSource(reader: FrameReader<RealArray>, { keyWatch, findMoved }: Reception): MatrixSource {
  return {
    read(other) {
      if (other)
        throw new TypeError('A sync of published frames takes no `matrices`. Give them to publishFrames().')
      return reader.matrices
    },
    staysInPlace: false,
    findMoved,
    createTable: () => new Map(),
    has: (key) => reader.offsetOf(key) !== 0,
    offsetOf(key) {
      const offset = reader.offsetOf(key)
      keyWatch.watch(key)
      return offset
    },
    follow() {
      throw new TypeError(
        "A sync of published frames takes no `query`, which needs the world. Give it each entity's key with add().",
      )
    },
    onArrived: (listener) => listen(keyWatch.arrived, listener),
    onGone: (listener) => listen(keyWatch.gone, listener),
  }
}
