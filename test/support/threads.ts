import { Worker } from 'node:worker_threads'
import { onTestFinished, vi } from 'vitest'
import { attachThreads } from '#ecs/frame/threads/start.js'
import { sceneOf } from '#ecs/scene/state/scene.js'

/** Threads that split any work however small, and end with the test. With `idle` the caller leaves it all to the workers. */
export function attachEagerThreads(world, { count = 2, idle = false, chunksPerThread = 24 } = {}) {
  const threads = attachThreads(sceneOf(world), count)
  threads.pool.fewestGroups = threads.pool.fewestChunks = 1
  threads.pool.chunksPerThread = chunksPerThread
  threads.pool.seat.retired = idle
  const ready = Promise.all(threads.hands.map((hand) => hand.ready))
  // A worker that is stopped while it starts reports that.
  ready.catch(() => {})
  onTestFinished(threads.stop)
  return Object.assign(threads, { ready })
}

/** Has the next worker run `code` before its own script, with `workerData` as given. */
export function infectNextWorker(code, workerData?) {
  const started = []
  class Infected extends Worker {
    constructor(script, options) {
      super(`${code};${script}`, { ...options, workerData })
      started.push(this)
    }
  }
  const spy = vi.spyOn(process, 'getBuiltinModule').mockReturnValueOnce({ Worker: Infected })
  onTestFinished(() => spy.mockRestore())
  return started
}
