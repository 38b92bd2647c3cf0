/**
 * How threads share a kernel's work: the caller posts chunks on a board, and every thread claims what it can.
 * The build also makes this file the workers' script, so it imports nothing.
 */

/** Changes whenever there is something new to see. Idle workers sleep on it. */
export const TICKET = 0
/** How many tasks the workers have been sent, or -1 once they are to stop. */
export const LETTERS = 1
export const TASK = 16
export const CHUNK_COUNT = 17
/** The task's arguments, as doubles. */
export const ARGUMENTS = 32
export const ARGUMENT_COUNT = 7
/** Each chunk has its state, and then the start and the end of its share. */
export const CHUNKS = 64
export const CHUNK = 4

/** Any other state is a claim: the number of a seat, and `BACKED_UP` once its kernel may have begun. */
export const DONE = 0
export const FREE = -1
export const BACKED_UP = 256

/** Some 0.2 ms, which bridges the gaps between the kernels of one frame. */
const SPINS = 20_000

export type Kernel = (...given: number[]) => void

export interface Task {
  readonly kernel: Kernel
  /** The arguments of its last call. */
  readonly given: number[]
  /** For each column that the kernel both reads and writes: its address, and its bytes per group. */
  readonly rewritten: readonly number[]
}

/** One thread's place at the board. The caller has number 1. */
export interface Seat {
  readonly number: number
  readonly seats: number
  readonly board: Int32Array
  readonly numbers: Float64Array
  /** Its `scratch.share`. The end is 0 between chunks, and negative once the seat is given up. */
  readonly share: Int32Array
  /** The address of its room for a backup, or for a kernel's own use. */
  readonly spare: number
  readonly copy: Kernel
  readonly tasks: (Task | undefined)[]
  retired: boolean
}

export function createTask(kernel: Kernel, rewritten: readonly number[]): Task {
  // A list that once held null keeps its fractions boxed, so no call boxes them again.
  const given = new Array(ARGUMENT_COUNT).fill(null).fill(0)
  return { kernel, given, rewritten }
}

/** Saves what a kernel is about to rewrite in a chunk, or puts that back. */
export function copyChunk(
  { copy }: Seat,
  first: number,
  end: number,
  rewritten: readonly number[],
  spare: number,
  back: boolean,
): void {
  const groups = end - first
  for (let i = 0, kept = spare; i < rewritten.length; kept += groups * rewritten[i + 1], i += 2) {
    const live = rewritten[i] + first * rewritten[i + 1]
    copy(back ? live : kept, back ? kept : live, groups * rewritten[i + 1])
  }
}

function swap(words: Int32Array, at: number, from: number, to: number): boolean {
  return Atomics.compareExchange(words, at, from, to) === from
}

/** False if the caller has given up on this seat meanwhile, which it may do between any two steps. */
function runChunk(seat: Seat, at: number): boolean {
  const { board, number, numbers, share } = seat
  const task = seat.tasks[board[TASK]]
  // Its letter is still on the way.
  if (!task) return swap(board, at, number, FREE)
  const { kernel, given, rewritten } = task
  for (let i = 0; i < ARGUMENT_COUNT; i++) if (given[i] !== numbers[i]) given[i] = numbers[i]
  const end = board[at + 2]
  share[0] = board[at + 1]
  if (Atomics.load(board, at) !== number) return false
  if (number > 1) copyChunk(seat, share[0], end, rewritten, seat.spare, false)
  if (!swap(board, at, number, number | BACKED_UP) || !swap(share, 1, 0, end)) return false
  kernel(given[0], given[1], given[2], given[3], given[4], given[5], given[6])
  return swap(share, 1, end, 0) && swap(board, at, number | BACKED_UP, DONE)
}

function takeChunk(seat: Seat, chunk: number): boolean {
  const at = CHUNKS + CHUNK * chunk
  if (seat.retired || seat.board[at] !== FREE || !swap(seat.board, at, FREE, seat.number)) return false
  seat.retired = !runChunk(seat, at)
  return true
}

/** Each seat starts where it did last time, so that its entities stay in its core's cache, and then helps out. */
export function takeChunks(seat: Seat): void {
  const count = Atomics.load(seat.board, CHUNK_COUNT)
  let chunk = Math.floor(((seat.number - 1) * count) / seat.seats)
  while (chunk < count && takeChunk(seat, chunk)) chunk++
  for (chunk = count - 1; chunk >= 0; chunk--) takeChunk(seat, chunk)
}

/** Works and sleeps until a letter waits. */
function attend(seat: Seat, lettersRead: number): void {
  const { board } = seat
  while (!seat.retired) {
    const ticket = Atomics.load(board, TICKET)
    if (Atomics.load(board, LETTERS) !== lettersRead) return
    takeChunks(seat)
    let spins = SPINS
    while (spins > 0 && Atomics.load(board, TICKET) === ticket) spins--
    if (spins === 0) Atomics.wait(board, TICKET, ticket)
  }
}

/** A kernel for a worker to load. Its first letter holds `copy` and its seat, and each later one a task. */
export interface Letter {
  readonly memory: WebAssembly.Memory
  readonly module: WebAssembly.Module
  readonly addresses: Record<string, number>
  readonly name: string
  readonly rewritten: readonly number[]
  readonly seat?: Pick<Seat, 'number' | 'seats' | 'board' | 'numbers' | 'spare'> & { shareAddress: number }
}

export interface Port {
  onmessage: ((event: { data: Letter }) => void) | null
  postMessage(message: 'ready'): void
}

/** A worker's whole life. */
export function serve(port: Port): void {
  let seat: Seat
  port.onmessage = ({ data }) => {
    const { memory, module, addresses, name } = data
    const kernel = new WebAssembly.Instance(module, { env: { memory }, '': addresses }).exports[
      name
    ] as Kernel
    if (data.seat) {
      const share = new Int32Array(memory.buffer, data.seat.shareAddress, 2)
      seat = { ...data.seat, share, copy: kernel, tasks: [], retired: false }
      port.postMessage('ready')
    } else seat.tasks.push(createTask(kernel, data.rewritten))
    attend(seat, seat.tasks.length)
  }
}
