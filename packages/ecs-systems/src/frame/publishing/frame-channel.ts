/**
 * A triple buffer in shared memory. The publisher owns one frame and the reader another, and each trades
 * its own for the spare one in a single atomic step. So neither waits, or sees a frame that the other has.
 */
import type { RealArray } from '../../storage/columns.js'

/** The entries of a frame's `header`. */
export const NUMBER = 0
export const USED_SLOTS = 1
/** The scene's `shape` that `lives` holds for. */
export const SHAPE = 2
/** Whether `stamps` tell what moved in these matrices, and the update that they do so up to. */
export const HAS_STAMPS = 3
export const UPDATE = 4

export interface Frame<Real extends RealArray = RealArray> {
  readonly header: Int32Array
  readonly matrices: Real
  /** By slot; see `entity-keys.ts`. */
  readonly lives: Int32Array
  /** See `moved/stamps.ts`. */
  readonly stamps: Uint32Array
}

/** The shared memory between `publishFrames` and `receiveFrames`. Post it as it is; its fields are private. */
export interface FrameChannel<Real extends RealArray = Float32Array> {
  /** @hidden */
  readonly control: Int32Array
  /** @hidden */
  readonly frames: readonly Frame<Real>[]
}

/** The entries of `control`. The first is the spare frame's index, with `UNREAD` if the publisher left it. */
const SPARE = 0
const HAS_READER = 1
const UNREAD = 4

export const FIRST_READ = 1
export const FIRST_WRITTEN = 2

const sharedIntegers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length))

/** Slot 0 has no entity, and stands for those that a frame lacks. three.js divides by the last element. */
export function hideSlotZero({ matrices }: Frame): void {
  matrices.fill(0, 0, 15)
  matrices[15] = 1
}

function createFrame(like: RealArray): Frame {
  const memory = new SharedArrayBuffer(like.byteLength)
  const frame = {
    header: sharedIntegers(UPDATE + 1),
    matrices: like instanceof Float64Array ? new Float64Array(memory) : new Float32Array(memory),
    lives: sharedIntegers(like.length / 16),
    stamps: new Uint32Array(new SharedArrayBuffer(like.length / 4)),
  }
  hideSlotZero(frame)
  return frame
}

/** A channel for matrices of the type and length of `like`. */
export function createChannel(like: RealArray): FrameChannel<RealArray> {
  return { control: sharedIntegers(2), frames: [like, like, like].map(createFrame) }
}

/** Whether this is the first call for a channel, on any thread. */
export function claimReading(control: Int32Array): boolean {
  return Atomics.exchange(control, HAS_READER, 1) === 0
}

/** Hands over a finished frame, and returns the one to write next. */
export function tradeWritten(control: Int32Array, written: number): number {
  return Atomics.exchange(control, SPARE, written | UNREAD) & ~UNREAD
}

/** Returns the newest finished frame, which is `read` itself if there is no newer one. */
export function tradeRead(control: Int32Array, read: number): number {
  return Atomics.load(control, SPARE) & UNREAD ? Atomics.exchange(control, SPARE, read) & ~UNREAD : read
}
