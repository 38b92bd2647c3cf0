import { reject } from '#core/checks.js'
import { refuseAsWorld } from '../../bitecs/stand-in.js'
import type { RealArray } from '../../storage/columns.js'
import { checkIsolated } from '../../storage/isolation.js'
import type { MovedStamps } from '../moved/stamps.js'
import { checkKey, compareLife, slotOfKey } from './entity-keys.js'
import {
  claimReading,
  FIRST_READ,
  type FrameChannel,
  HAS_STAMPS,
  NUMBER,
  tradeRead,
  UPDATE,
  USED_SLOTS,
} from './frame-channel.js'
import { createKeyWatch, type KeyWatch } from './key-watch.js'

/** What `receiveFrames` returns. The syncs take it in place of a world, and then take keys in place of entity ids. */
export interface FrameReader<Real extends RealArray = Float32Array> {
  /**
   * Moves on to the newest published frame, has the syncs release the items of entities that have gone,
   * and returns whether that frame is new. Call it once before each drawing. Nothing else changes the frame.
   */
  receive(): boolean
  /** The frame's world matrices, laid out as `WorldMatrix.data`. Read this property anew after each `receive`. */
  readonly matrices: Real
  /** How many matrices, from the start of `matrices`, cover every entity. Those of unused ids draw nothing. */
  readonly matrixCount: number
  /** Which call of `publish` made the frame, from 1. It is 0 before the first. */
  readonly frameNumber: number
  /**
   * Where an entity's matrix starts. If the frame does not hold the entity this is 0, where a matrix lies that draws nothing.
   *
   * @throws RangeError if `key` is not from the publisher's `keyOf`.
   */
  offsetOf(key: number): number
}

/** What the syncs need of a reader, beyond what users see. */
export interface Reception {
  readonly keyWatch: KeyWatch
  /** What moved up to the current frame, if its world tracks that. */
  findMoved(): Pick<MovedStamps, 'update' | 'stamps'> | undefined
}

export const receptions: WeakMap<object, Reception> = /* @__PURE__ */ new WeakMap()

/**
 * Reads the frames that a world on another thread publishes. It needs no world, and bundles no kernel.
 *
 * @throws Error if the page is not cross-origin isolated, or the channel has a reader already.
 * @throws RangeError if `channel` is not one from `publishFrames`.
 */
export function receiveFrames<Real extends RealArray = Float32Array>(
  channel: FrameChannel<Real>,
): FrameReader<Real> {
  checkIsolated()
  if (!(channel?.control?.buffer instanceof SharedArrayBuffer))
    reject('channel', 'the `channel` of publishFrames(), sent by postMessage', channel)
  const { control, frames } = channel
  if (!claimReading(control))
    throw new Error('This channel has a reader already. Share that, or call publishFrames() for each reader.')
  let index = FIRST_READ
  const slotCount = frames[index].lives.length
  const keyWatch = createKeyWatch(slotCount)

  const reader = {
    matrices: frames[index].matrices,
    matrixCount: 0,
    frameNumber: 0,
    receive(): boolean {
      const before = index
      index = tradeRead(control, index)
      const frame = frames[index]
      reader.matrices = frame.matrices
      reader.matrixCount = frame.header[USED_SLOTS]
      reader.frameNumber = frame.header[NUMBER]
      keyWatch.advanceTo(frame)
      return index !== before
    },
    offsetOf(key: number): number {
      checkKey(key, slotCount)
      const slot = slotOfKey(key)
      return compareLife(frames[index].lives[slot], key) === 0 ? 16 * slot : 0
    },
  }
  refuseAsWorld(
    reader,
    'This needs a world, but was given the reader of receiveFrames(), which has matrices alone. Queries, ' +
      "morphs, models and crowds work only on the world's own thread. Give a sync each entity's key with add().",
  )
  const moved = { update: 0, stamps: frames[index].stamps }
  receptions.set(reader, {
    keyWatch,
    findMoved() {
      const { header, stamps } = frames[index]
      moved.update = header[UPDATE]
      moved.stamps = stamps
      return header[HAS_STAMPS] ? moved : undefined
    },
  })
  return reader
}
