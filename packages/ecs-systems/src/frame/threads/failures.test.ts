import { setTimeout as sleep } from 'node:timers/promises'
import { addSpin } from 'bitecs-transform'
import { describe, expect, it, vi } from 'vitest'
import { createBusyWorld, listDifferences } from '#testing/busy-world.js'
import { createScene } from '#testing/scene.js'
import { attachEagerThreads, infectNextWorker } from '#testing/threads.js'

const [HIT, GATE, LEFT] = [0, 1, 2]

/** Runs `fault` in a worker's first chunk of one kernel: at a step of its claim, or round the kernel itself. */
const infection = (kernel, step, fault) => `
  const flags = process.getBuiltinModule('node:worker_threads').workerData
  const { Instance } = WebAssembly
  const { compareExchange } = Atomics
  let isNext = false, steps = 0
  const strike = () => { if (Atomics.exchange(flags, ${HIT}, 1) === 0) { ${fault} } }
  WebAssembly.Instance = function (...given) {
    const { exports } = new Instance(...given)
    const run = exports.${kernel}
    return { exports: { ...exports, ${kernel}(...given) {
      if (${step === 'before'}) strike()
      run(...given)
      if (${step === 'after'}) strike()
      isNext = true
    } } }
  }
  Atomics.compareExchange = (...given) => {
    const found = compareExchange(...given)
    if (isNext && found === given[2] && ++steps === ${JSON.stringify(step)}) strike()
    return found
  }`

const DIES = 'process.exit(1)'
const STALLS = `Atomics.wait(flags, ${GATE}, 0); setImmediate(() => Atomics.store(flags, ${LEFT}, 1))`

async function infect(kernel, step, fault, { create = createBusyWorld, chunksPerThread } = {}) {
  const flags = new Int32Array(new SharedArrayBuffer(12))
  const twins = [false, true].map((shared) => create({ shared }))
  const started = infectNextWorker(infection(kernel, step, fault), flags)
  // The healthy worker starts only after the fault, which so cannot miss. The caller takes no chunk itself.
  infectNextWorker(
    `
    const flags = process.getBuiltinModule('node:worker_threads').workerData
    while (!Atomics.load(flags, ${HIT})) Atomics.wait(flags, ${HIT}, 0, 5)`,
    flags,
  )
  const threads = attachEagerThreads(twins[1].world, { count: 3, idle: true, chunksPerThread })
  function expectRightFrames(count) {
    for (let frame = 0; frame < count; frame++) {
      for (const twin of twins) twin.update(0.21)
      expect(listDifferences(...twins)).toEqual([])
    }
  }
  return { flags, twins, threads, worker: started[0], expectRightFrames }
}

describe('a worker that dies spoils no frame', () => {
  const kernels = [
    'spin',
    'slerp',
    'advanceVectors',
    'advanceRotations',
    'advanceJoints',
    'runShare',
    'sweep',
  ]
  it.each(kernels)('when it has run %s, and not yet said so', async (kernel) => {
    const { flags, threads, expectRightFrames } = await infect(kernel, 'after', DIES)
    expectRightFrames(3)
    expect([flags[HIT], threads.count]).toEqual([1, 2])
  })

  it('when it has run the widest chunk whose backup fits', async () => {
    function create({ shared }) {
      const scene = createScene({ capacity: 20_000, shared })
      for (let i = 0; i < 20_000; i++) addSpin(scene.world, scene.spawn(), [0, i % 3 ? 1 : 1e-3, 0])
      return scene
    }
    const { flags, threads, expectRightFrames } = await infect('spin', 'after', DIES, {
      create,
      chunksPerThread: 0.01,
    })
    expectRightFrames(3)
    expect([flags[HIT], threads.count]).toEqual([1, 2])
  })

  it('between two frames', async () => {
    const twins = [false, true].map((shared) => createBusyWorld({ shared }))
    const started = infectNextWorker('')
    const threads = attachEagerThreads(twins[1].world)
    await threads.ready
    for (let frame = 0; frame < 4; frame++) {
      if (frame === 2) await started[0].terminate()
      for (const twin of twins) twin.update(0.21)
    }
    expect([listDifferences(...twins), threads.count]).toEqual([[], 1])
  })
})

// After a kernel the steps are: give back the share, report, claim the next chunk, note the backup, take the share.
it.each(['before', 'after', 1, 3, 4, 5])(
  'a worker that stalls at step %s spoils no frame, even when it wakes',
  async (step) => {
    const { flags, twins, threads, worker, expectRightFrames } = await infect('spin', step, STALLS)
    // A browser may let a worker run on for seconds after it was told to end.
    const terminate = vi.spyOn(worker, 'terminate').mockResolvedValue(0)
    expectRightFrames(3)
    expect([flags[HIT], threads.count, terminate.mock.calls.length]).toEqual([1, 2, 1])
    Atomics.store(flags, GATE, 1)
    Atomics.notify(flags, GATE)
    while (!Atomics.load(flags, LEFT)) await sleep(5)
    expect(listDifferences(...twins)).toEqual([])
    expectRightFrames(2)
    terminate.mockRestore()
  },
)
