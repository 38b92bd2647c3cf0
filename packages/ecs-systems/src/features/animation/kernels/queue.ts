/** The SIMD side of `PoseKernels`. It notes instructions, so that one call runs the programs of many animators. */
import type { Heap } from '../../../storage/heap.js'
import {
  ADD_CHANGE,
  COPY,
  DUPLICATE,
  FADE,
  INSTRUCTION,
  INSTRUCTION_AMOUNT,
  INSTRUCTION_BLOCKS,
  INSTRUCTION_BUFFER,
  INSTRUCTION_OPERANDS,
  MIX,
  POSE_BLOCK,
  SAMPLE,
  WRITE,
} from './layout.js'
import type { Player, PoseKernels, Table, Targets } from './program.js'

/** Other threads, while the world has them. */
export interface Crew {
  readonly workspaceBytes: number
  /** Has some thread run the whole programs between two addresses, by the next `join`. */
  handOut(first: number, end: number): void
  join(): void
}

export interface Interpreter {
  crew?: Crew
  run(first: number, end: number, workspace: number): void
}

/** In words. A full queue is run and starts again. */
const QUEUE_LENGTH = 512 * INSTRUCTION
/** A crew takes programs in batches, from a longer queue. */
const BATCH_LENGTH = 128 * INSTRUCTION
const SHARED_QUEUE_LENGTH = 16 * QUEUE_LENGTH

export const queueBytes = (shared: boolean): number => 4 * (shared ? SHARED_QUEUE_LENGTH : QUEUE_LENGTH)

/** A class, so that the calls of all worlds have one target and are inlined. */
export class Queue implements PoseKernels {
  private readonly heap: Heap
  private readonly interpreter: Interpreter
  private readonly first: number
  private next: number
  /** Where the instructions start that no crew was given, and where they must end. */
  private kept: number
  private limit: number
  /** The present program was begun in this thread's workspace. */
  private isBegun = false
  private workspace = 0
  private workspaceBytes = 0

  constructor(heap: Heap, interpreter: Interpreter, address: number) {
    this.heap = heap
    this.interpreter = interpreter
    this.first = address >> 2
    this.next = this.kept = this.first
    this.limit = this.first + QUEUE_LENGTH
  }

  get hasCrew(): boolean {
    return this.interpreter.crew !== undefined
  }

  /** Makes room for buffers with this many blocks in all, and tells whether there is. Not for use within a program. */
  reserve(blocks: number): boolean {
    const bytes = 4 * POSE_BLOCK * blocks
    if (bytes <= this.workspaceBytes) return true
    const larger = this.heap.take(2 * bytes)
    if (larger === 0) return false
    if (this.workspace) this.heap.give(this.workspace, this.workspaceBytes)
    this.workspace = larger
    this.workspaceBytes = 2 * bytes
    return true
  }

  flush(): void {
    const { interpreter } = this
    if (this.next > this.kept) interpreter.run(4 * this.kept, 4 * this.next, this.workspace)
    if (this.kept > this.first) interpreter.crew?.join()
    this.next = this.kept = this.first
    this.limit = this.first + QUEUE_LENGTH
  }

  /** Call at the end of a program. */
  private handOut(crew: Crew): void {
    if (this.workspaceBytes > crew.workspaceBytes) return
    if (this.isBegun) this.flush()
    this.isBegun = false
    if (this.next - this.kept < BATCH_LENGTH) return
    crew.handOut(4 * this.kept, 4 * this.next)
    this.kept = this.next
    this.limit = this.next + QUEUE_LENGTH
    if (this.limit > this.first + SHARED_QUEUE_LENGTH) this.flush()
  }

  /** Returns the index of the instruction's amount among the heap's doubles. */
  private add(code: number, blocks: number, buffer: number, a: number, b: number, c: number): number {
    if (this.next === this.limit) {
      this.flush()
      this.isBegun = true
    }
    const { integers } = this.heap
    const at = this.next
    integers[at] = code
    integers[at + INSTRUCTION_BLOCKS] = blocks
    integers[at + INSTRUCTION_BUFFER] = 4 * POSE_BLOCK * blocks * buffer
    integers[at + INSTRUCTION_OPERANDS] = a
    integers[at + INSTRUCTION_OPERANDS + 1] = b
    integers[at + INSTRUCTION_OPERANDS + 2] = c
    this.next = at + INSTRUCTION
    return (at + INSTRUCTION_AMOUNT) >> 1
  }

  sample(rig: Targets, buffer: number, { packed, places }: Player, times: Float64Array, index: number): void {
    const amount = this.add(SAMPLE, rig.blocks, buffer, packed, places ? 4 * places.start : 0, 0)
    this.heap.doubles[amount] = times[index]
  }

  copy(rig: Targets, buffer: number, pose: Table): void {
    this.add(COPY, rig.blocks, buffer, 4 * pose.start, 0, 0)
  }

  fade({ blocks, targets }: Targets, buffer: number, from: number, turns: Table, weight: Float64Array): void {
    const source = 4 * POSE_BLOCK * blocks * from
    const amount = this.add(FADE, blocks, buffer, source, 4 * targets.start, 4 * turns.start)
    this.heap.doubles[amount] = weight[0]
  }

  duplicate({ blocks }: Targets, buffer: number, from: number): void {
    this.add(DUPLICATE, blocks, buffer, 4 * POSE_BLOCK * blocks * from, 0, 0)
  }

  mix({ blocks }: Targets, buffer: number, other: number, parts: Table, weight: Float64Array): void {
    const amount = this.add(MIX, blocks, buffer, 4 * POSE_BLOCK * blocks * other, 4 * parts.start, 0)
    this.heap.doubles[amount] = weight[0]
  }

  addChange({ blocks }: Targets, buffer: number, change: number, parts: Table): void {
    this.add(ADD_CHANGE, blocks, buffer, 4 * POSE_BLOCK * blocks * change, 4 * parts.start, 0)
  }

  write({ blocks, targets }: Targets, buffer: number): void {
    this.add(WRITE, blocks, buffer, 4 * targets.start, 0, 0)
    const { crew } = this.interpreter
    if (crew) this.handOut(crew)
  }
}
