import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import { entityAt } from '../../bitecs/registry.js'
import { findScene, type Scene, sceneOf } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import type { RealArray } from '../../storage/columns.js'
import { checkIsolated } from '../../storage/isolation.js'
import { has } from '../../storage/slot-set.js'
import { createCopier } from '../fixed-step/copier.js'
import { movedSince, STAMP_SHIFT } from '../moved/stamps.js'
import { checkKey, compareLife, lifeFrom, packKey, slotOfKey } from './entity-keys.js'
import {
  createChannel,
  FIRST_WRITTEN,
  type Frame,
  type FrameChannel,
  HAS_STAMPS,
  hideSlotZero,
  NUMBER,
  SHAPE,
  tradeWritten,
  UPDATE,
  USED_SLOTS,
} from './frame-channel.js'

/** The options of `publishFrames`. */
export interface PublishOptions<Real extends RealArray = Float32Array> {
  /** The world matrices to publish: `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion. */
  matrices?: Real
}

/** What `publishFrames` returns. Once its world is reset or deleted, its functions throw. */
export interface FramePublisher<Real extends RealArray = Float32Array> {
  /** Post it once to the thread that draws, for `receiveFrames`. */
  readonly channel: FrameChannel<Real>
  /** Copies the matrices into the channel as one frame. Call it straight after `updateTransforms` or `advance`. */
  publish(): void
  /**
   * The number that the reader and its syncs know an entity by. No later entity with the same id shares it.
   *
   * @throws Error if the entity has no transform.
   */
  keyOf(eid: EntityId): number
  /** The entity of a key that the page sent back, unless it has since been removed or lost its transform. */
  entityOf(key: number): EntityId | undefined
}

function lifeAt({ generations, columns }: Scene, slot: number): number {
  return lifeFrom(generations[slot], has(columns.transforms, slot))
}

function writeLives({ header, lives }: Frame, scene: Scene): void {
  const used = header[USED_SLOTS]
  for (let slot = 1; slot < used; slot++) lives[slot] = lifeAt(scene, slot)
  header[SHAPE] = scene.shape
}

const asSigned = ({ buffer, byteOffset, length }: Uint32Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length)

/** Returns the function that fills a frame, but for its number. */
function createFrameWriter(frame: Frame, scene: Scene, matrices: RealArray): () => void {
  const { header } = frame
  const { WorldMatrix, transforms } = scene.columns
  const copyMatrices = createCopier([matrices], [frame.matrices])
  let copyStamps: ((length: number) => void) | undefined
  return () => {
    const highest = transforms.extent[0]
    header[USED_SLOTS] = highest + 1
    copyMatrices(16 * (highest + 1))
    hideSlotZero(frame)
    if (header[SHAPE] !== (scene.shape | 0)) writeLives(frame, scene)
    const moved = matrices === WorldMatrix.data ? movedSince(scene) : undefined
    header[HAS_STAMPS] = moved ? 1 : 0
    if (!moved) return
    header[UPDATE] = moved.update
    copyStamps ??= createCopier([asSigned(moved.stamps)], [asSigned(frame.stamps)])
    copyStamps((highest >> STAMP_SHIFT) + 1)
  }
}

/**
 * Lets another thread draw this world, by whole frames of matrices in shared memory. Neither thread ever
 * waits for the other. It works on every back end, with or without `shared: true`.
 *
 * @throws Error if the page is not cross-origin isolated.
 * @throws RangeError if `matrices` are not laid out as `WorldMatrix.data`.
 */
export function publishFrames<Real extends RealArray = Float32Array>(
  world: World,
  options: PublishOptions<Real> = {},
): FramePublisher<Real> {
  const scene = sceneOf(world)
  checkIsolated()
  const { WorldMatrix } = scene.columns
  const { matrices = WorldMatrix.data } = options
  if (!(matrices instanceof Float32Array || matrices instanceof Float64Array))
    reject('matrices', 'a Float32Array or a Float64Array', matrices)
  if (matrices.length !== WorldMatrix.data.length)
    reject('matrices.length', `that of WorldMatrix.data, ${WorldMatrix.data.length}`, matrices.length)
  const channel = createChannel(matrices)
  const { control, frames } = channel
  const writers = frames.map((frame) => createFrameWriter(frame, scene, matrices))
  let index = FIRST_WRITTEN
  let count = 0

  function checkNotReset(): void {
    if (findScene(world) !== scene) throw new Error('The world was reset. Call publishFrames() again.')
  }

  return {
    channel: channel as FrameChannel<Real>,
    publish() {
      checkNotReset()
      frames[index].header[NUMBER] = ++count
      writers[index]()
      index = tradeWritten(control, index)
    },
    keyOf(eid) {
      checkNotReset()
      const slot = sceneSlot(scene, eid)
      return packKey(slot, lifeAt(scene, slot))
    },
    entityOf(key) {
      checkNotReset()
      checkKey(key, matrices.length / 16)
      const slot = slotOfKey(key)
      return compareLife(lifeAt(scene, slot), key) === 0 ? entityAt(scene, slot) : undefined
    },
  }
}
