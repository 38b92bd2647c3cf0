import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import { entityAt } from '../../bitecs/registry.js'
import { findScene, type Scene, sceneOf } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import type { RealArray } from '../../storage/columns.js'
import { has } from '../../storage/slot-set.js'
import { createCopier } from '../fixed-step/copier.js'
import { checkKey, compareLife, lifeFrom, packKey, slotOfKey } from './entity-keys.js'
import {
  createChannel,
  FIRST_WRITTEN,
  type Frame,
  type FrameChannel,
  hideSlotZero,
  NUMBER,
  SHAPE,
  tradeWritten,
  USED_SLOTS,
} from './frame-channel.js'
import { checkIsolated } from './isolation.js'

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
  const { WorldMatrix, transforms } = scene.columns
  const { matrices = WorldMatrix.data } = options
  if (!(matrices instanceof Float32Array || matrices instanceof Float64Array))
    reject('matrices', 'a Float32Array or a Float64Array', matrices)
  if (matrices.length !== WorldMatrix.data.length)
    reject('matrices.length', `that of WorldMatrix.data, ${WorldMatrix.data.length}`, matrices.length)
  const channel = createChannel(matrices)
  const { control, frames } = channel
  const copiers = frames.map((frame) => createCopier([matrices], [frame.matrices]))
  let index = FIRST_WRITTEN
  let count = 0

  function checkNotReset(): void {
    if (findScene(world) !== scene) throw new Error('The world was reset. Call publishFrames() again.')
  }

  return {
    channel: channel as FrameChannel<Real>,
    publish() {
      checkNotReset()
      const frame = frames[index]
      const { header } = frame
      header[NUMBER] = ++count
      header[USED_SLOTS] = transforms.extent[0] + 1
      copiers[index](16 * header[USED_SLOTS])
      hideSlotZero(frame)
      if (header[SHAPE] !== (scene.shape | 0)) writeLives(frame, scene)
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
