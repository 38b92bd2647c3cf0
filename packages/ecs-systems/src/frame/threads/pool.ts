/** The caller's side of the board: it posts chunks, works on them too, and takes over from a worker that fails. */
import type { SceneColumns } from '../../scene/state/columns.js'
import type { Heap } from '../../storage/heap.js'
import { NO_END } from '../../storage/kernel-columns.js'
import { listAddresses } from '../../storage/load-kernels.js'
import type { LoadedKernels } from '../../storage/memory.js'
import * as B from './board.js'
import type { Hand } from './hands.js'

/** Enough for the backup of 8,192 spins, and for the poses of an animator with 800 nodes. */
export const SPARE_BYTES = 1 << 18
/** A worker's room: its share on a cache line of its own, its rows of scratch, and its spare room. */
const ROWS_AT = 128
const SPARE_AT = ROWS_AT + 4 * 64 * 32 + 128
export const ROOM_BYTES = SPARE_AT + SPARE_BYTES

/** The largest capacity, in the smallest chunks. */
const MAX_CHUNKS = 2049
/** How long the caller waits for a chunk, which takes well under 1 ms, before it gives up on the worker. */
const PATIENCE_MILLISECONDS = 250
const SPINS_BETWEEN_NAPS = 8192

export interface Helper {
  readonly hand: Hand
  /** The address of its room. */
  readonly room: number
  /** It was given up on, and may yet wake and use its room. */
  lost: boolean
}

export interface Surroundings {
  readonly memory: WebAssembly.Memory
  readonly heap: Heap
  readonly scratch: SceneColumns['scratch']
  /** The kernels that hold `copy`. */
  readonly copier: LoadedKernels
  /** The address of the caller's room. */
  readonly room: number
}

/** A page's main thread may not sleep. */
const mayNap = !('document' in globalThis)

/** A class, so that the calls of all worlds have one target. */
export class Pool {
  /** Less work than this stays on the caller's thread, where it takes less time than waking a worker. */
  fewestGroups = 512
  fewestChunks = 4
  /** Chunks grow while each thread still gets this many, which is enough for them to finish together. */
  chunksPerThread = 24
  readonly seat: B.Seat
  private readonly surroundings: Surroundings
  private readonly helpers: readonly Helper[]
  private task = -1
  private count = 0

  constructor(surroundings: Surroundings, helpers: readonly Helper[]) {
    const { scratch, copier, room } = surroundings
    const board = new Int32Array(new SharedArrayBuffer(4 * (B.CHUNKS + B.CHUNK * MAX_CHUNKS)))
    const numbers = new Float64Array(board.buffer, 4 * B.ARGUMENTS, B.ARGUMENT_COUNT)
    const common = { seats: helpers.length + 1, board, numbers }
    const copy = copier.kernels.copy as B.Kernel
    this.surroundings = surroundings
    this.helpers = helpers
    this.seat = {
      ...common,
      number: 1,
      share: scratch.share,
      spare: room + SPARE_AT,
      copy,
      tasks: [],
      retired: false,
    }
    scratch.share[2] = this.seat.spare
    for (const [i, { hand, room }] of helpers.entries()) {
      surroundings.heap.integers[(room >> 2) + 2] = room + SPARE_AT
      const seat = { ...common, number: i + 2, shareAddress: room, spare: room + SPARE_AT }
      hand.send({ ...this.writeLetter(copier, 'copy', [], room), seat })
    }
  }

  private writeLetter(
    { module, columns }: LoadedKernels,
    name: string,
    rewritten: number[],
    room: number,
  ): B.Letter {
    const { memory, heap, scratch } = this.surroundings
    const at = (offset: number): Int32Array => heap.integers.subarray((room + offset) >> 2)
    const own = { ...scratch, rows: at(ROWS_AT), share: at(0) }
    return { memory, module, addresses: listAddresses(module, { ...columns, scratch: own }), name, rewritten }
  }

  /** Has every thread load a kernel, and returns its number. `kernel` is the caller's own. */
  define(loaded: LoadedKernels, name: string, kernel: B.Kernel, rewritten: number[] = []): number {
    const { board, tasks } = this.seat
    tasks.push(B.createTask(kernel, rewritten))
    for (const { hand, room } of this.helpers)
      if (hand.alive) hand.send(this.writeLetter(loaded, name, rewritten, room))
    Atomics.store(board, B.LETTERS, tasks.length)
    this.wake()
    return tasks.length - 1
  }

  /** Where a task's arguments go, before its first chunk is posted. */
  argumentsOf(task: number): number[] {
    return (this.seat.tasks[task] as B.Task).given
  }

  /** Offers a share of a task to all threads, which see it at the next `wake`. */
  post(task: number, first: number, end: number): void {
    const { board, numbers } = this.seat
    if (task !== this.task || this.count === MAX_CHUNKS) {
      this.join()
      this.task = board[B.TASK] = task
      const given = this.argumentsOf(task)
      for (let i = 0; i < B.ARGUMENT_COUNT; i++) numbers[i] = given[i]
    }
    const at = B.CHUNKS + B.CHUNK * this.count++
    board[at + 1] = first
    board[at + 2] = end
    Atomics.store(board, at, B.FREE)
  }

  wake(): void {
    const { board } = this.seat
    Atomics.store(board, B.CHUNK_COUNT, this.count)
    Atomics.add(board, B.TICKET, 1)
    Atomics.notify(board, B.TICKET)
  }

  wakeIfWorthwhile(): void {
    if (this.count >= this.fewestChunks) this.wake()
  }

  /** Returns once every posted chunk is done. */
  join(): void {
    const { seat, count } = this
    if (count === 0) return
    Atomics.store(seat.board, B.CHUNK_COUNT, count)
    seat.share[1] = 0
    try {
      B.takeChunks(seat)
      for (let at = B.CHUNKS; at < B.CHUNKS + B.CHUNK * count; at += B.CHUNK) this.waitFor(at)
    } finally {
      seat.share[0] = this.count = 0
      seat.share[1] = NO_END
      this.task = -1
    }
  }

  private waitFor(at: number): void {
    const { board } = this.seat
    let waited = 0
    let before = 0
    for (let spins = 1; ; spins++) {
      const state = Atomics.load(board, at)
      if (state === B.DONE) return
      if (state === B.FREE) B.takeChunks(this.seat)
      if (spins % SPINS_BETWEEN_NAPS !== 0) continue
      // With more threads than cores, the worker may be waiting for this one's.
      if (mayNap) Atomics.wait(board, at, state, 0.05)
      const now = Date.now()
      // A longer gap means that this thread was held up too, as when the whole process is suspended.
      waited = state === B.FREE ? 0 : waited + Math.min(Math.max(now - before, 0), 2)
      before = now
      if (waited < PATIENCE_MILLISECONDS) continue
      this.takeOver(at, state)
      waited = 0
    }
  }

  /** Ends the worker that holds a chunk, undoes what it has rewritten, and frees the chunk. */
  private takeOver(at: number, state: number): void {
    const { seat } = this
    const { board } = seat
    if (Atomics.compareExchange(board, at, state, seat.number) !== state) return
    const helper = this.helpers[(state & ~B.BACKED_UP) - 2]
    Atomics.store(this.surroundings.heap.integers, (helper.room >> 2) + 1, -1)
    helper.lost = true
    helper.hand.dismiss()
    const { rewritten } = seat.tasks[this.task] as B.Task
    if (state & B.BACKED_UP)
      B.copyChunk(seat, board[at + 1], board[at + 2], rewritten, helper.room + SPARE_AT, true)
    Atomics.store(board, at, B.FREE)
    this.wake()
  }

  /** Finishes what is posted, ends the workers, and gives back the rooms that are safe to use again. */
  close(): void {
    const { heap, room } = this.surroundings
    this.join()
    Atomics.store(this.seat.board, B.LETTERS, -1)
    this.wake()
    heap.give(room, ROOM_BYTES)
    for (const helper of this.helpers) {
      helper.hand.dismiss()
      if (!helper.lost) heap.give(helper.room, ROOM_BYTES)
    }
  }
}
