import type { World } from 'bitecs'
import { reject } from '#core/checks.js'
import { defineFeature } from '../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { heapOf } from '../../storage/heap.js'
import { checkIsolated } from '../../storage/isolation.js'
import { type Hand, hireHand } from './hands.js'
import { Pool, ROOM_BYTES } from './pool.js'
import { splitKernels } from './splits.js'
import { trunkOf } from './trunk.js'

/** The options of `startThreads`. */
export interface ThreadOptions {
  /** The number of threads, the caller's included, from 1 to 64: 2 unless given. */
  count?: number
}

/** A world's running threads. Made by `startThreads`. */
export interface Threads {
  /** How many threads the world has now, the caller's included. It falls when a worker is lost. */
  readonly count: number
  /** Ends the workers. The world goes on with one thread, and may start threads again. */
  stop(): void
}

const MAX_THREADS = 64

const running = /* @__PURE__ */ defineFeature(() => ({ now: false }))
/** Ends the workers of a world that is dropped without `stop`. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry((hands: readonly Hand[]) => {
  for (const hand of hands) hand.dismiss()
})

/** Null, with no hand hired, where the world has no SIMD kernels or no room for a second thread. */
function createPool(scene: Scene, count: number, hands: Hand[]): Pool | null {
  const { wasm: memory } = scene.storage
  const heap = heapOf(scene.storage)
  const copier = trunkOf(scene).loaded
  if (!memory || !heap || !copier) return null
  const [room, ...others] = Array.from({ length: count }, () => heap.take(ROOM_BYTES)).filter(Boolean)
  if (others.length === 0) {
    if (room) heap.give(room, ROOM_BYTES)
    return null
  }
  hands.push(...others.map(hireHand))
  const helpers = others.map((room, i) => ({ hand: hands[i], room, lost: false }))
  return new Pool({ memory, heap, scratch: scene.columns.scratch, copier, room }, helpers)
}

/** Frames are right from now on, and each worker joins in when it has started. */
export function attachThreads(scene: Scene, count: number): Threads & { pool: Pool | null; hands: Hand[] } {
  const { storage } = scene
  const hands: Hand[] = []
  const pool = createPool(scene, count, hands)
  const undo = pool ? storage.loaded.map((loaded) => splitKernels(scene, pool, loaded)) : []
  if (pool) storage.onLoad = (loaded) => undo.push(splitKernels(scene, pool, loaded))
  abandoned.register(scene, hands, hands)
  running(scene).now = true
  let stopped = false
  return {
    pool,
    hands,
    get count() {
      return 1 + hands.filter(({ alive }) => alive).length
    },
    stop() {
      if (stopped) return
      stopped = true
      pool?.close()
      for (const putBack of undo) putBack()
      storage.onLoad = undefined
      abandoned.unregister(hands)
      running(scene).now = false
    },
  }
}

/**
 * Splits a world's kernels among workers. `updateTransforms` stays synchronous and gives the same bits.
 * Small scenes, and worlds on the `'js'` back end, stay on the caller's thread.
 *
 * @returns The threads, once every worker has started. On an error the world is as it was.
 * @throws RangeError if `count` is not valid.
 * @throws Error if the world was installed without `shared: true` or has threads already, if the page is
 * not cross-origin isolated, or if a worker cannot start.
 */
export async function startThreads(world: World, options: ThreadOptions = {}): Promise<Threads> {
  const scene = sceneOf(world)
  if (typeof options !== 'object' || options === null)
    reject('options', 'an object such as { count: 2 }', options)
  const { count = 2 } = options
  if (!(Number.isInteger(count) && count >= 1 && count <= MAX_THREADS))
    reject('count', `a whole number from 1 to ${MAX_THREADS}`, count)
  checkIsolated()
  if (!scene.storage.shared)
    throw new Error(
      'Threads need shared memory. Install this world with installTransforms(world, { shared: true }).',
    )
  if (running(scene).now) throw new Error('This world has threads already. Call stop() on those first.')
  const threads = attachThreads(scene, count)
  try {
    await Promise.all(threads.hands.map(({ ready }) => ready))
  } catch (cause) {
    threads.stop()
    throw new Error(`A worker could not start (${cause}). The world stays on one thread.`, { cause })
  }
  return {
    get count() {
      return threads.count
    },
    stop: threads.stop,
  }
}
