import { createWorld, resetWorld } from 'bitecs'
import { addSpin, installTransforms } from 'bitecs-transform'
import { startThreads } from 'bitecs-transform/threads'
import { expect, it, onTestFinished, vi } from 'vitest'
import { createBusyWorld, listDifferences } from '#testing/busy-world.js'
import { expectClose } from '#testing/numbers.js'
import { createScene, describeSetups } from '#testing/scene.js'
import { attachEagerThreads, infectNextWorker } from '#testing/threads.js'
import { sceneOf } from '../../scene/state/scene.js'
import { TICKET } from './board.js'
import { Pool } from './pool.js'

async function start(world, options?) {
  const threads = await startThreads(world, options)
  onTestFinished(threads.stop)
  return threads
}

describeSetups('a shared world', (createScene, tolerance) => {
  it('has its columns in shared memory, and runs with threads or without', async () => {
    const { world, spawn, update, matrix, Position, Joint, WorldMatrix } = createScene({ shared: true })
    for (const column of [Position.x, Joint.value, WorldMatrix.data])
      expect(column.buffer).toBeInstanceOf(SharedArrayBuffer)
    const eid = spawn()
    addSpin(world, eid, [0, 0, 1])
    update(0.5)
    const { count } = await start(world, { count: 3 })
    update(0.5)
    expectClose(matrix(eid).slice(0, 2), [Math.cos(1), Math.sin(1)], tolerance)
    expect(count).toBe(sceneOf(world).storage.wasm ? 3 : 1)
  })
})

it.each([
  [16_000, false],
  [17_000, true],
])('splits %d entities: %s', async (count, splits) => {
  const { world, spawn, update } = createScene({ capacity: 100_000, shared: true })
  for (let i = 0; i < count; i++) spawn()
  await start(world)
  const wake = vi.spyOn(Pool.prototype, 'wake')
  onTestFinished(() => wake.mockRestore())
  update()
  expect(wake.mock.calls.length > 0).toBe(splits)
})

it('lets idle workers sleep', async () => {
  const { world, update } = createBusyWorld({ shared: true })
  const { pool, ready } = attachEagerThreads(world, { count: 3 })
  await ready
  update(0.1)
  await expect.poll(() => Atomics.notify(pool.seat.board, TICKET), { timeout: 20_000 }).toBe(2)
})

it('stops and starts as often as wanted, in the same memory', async () => {
  const twins = [false, true].map((shared) => createBusyWorld({ shared }))
  const used = []
  for (let round = 0; round < 4; round++) {
    const threads = attachEagerThreads(twins[1].world, { idle: true })
    await threads.ready
    for (const twin of twins) twin.update(0.1)
    threads.stop()
    threads.stop()
    for (const twin of twins) twin.update(0.1)
    expect([listDifferences(...twins), threads.count]).toEqual([[], 1])
    used.push(sceneOf(twins[1].world).storage.used)
  }
  expect(new Set(used).size).toBe(1)
})

it('refuses bad options, a world that is not shared, and a second start', async () => {
  const { world } = createScene({ shared: true })
  for (const count of [0, 1.5, 65, NaN, '2', null])
    await expect(startThreads(world, { count })).rejects.toThrow(
      /`count` must be a whole number from 1 to 64/,
    )
  await expect(startThreads(world, 4)).rejects.toThrow(/`options` must be an object/)
  await expect(startThreads(createScene().world)).rejects.toThrow('{ shared: true }')
  await expect(startThreads(createWorld())).rejects.toThrow('installTransforms')
  expect(() => installTransforms(createWorld(), { shared: 'yes' })).toThrow(/`shared` must be true or false/)
  expect(() => installTransforms(world, { shared: false })).toThrow(/shared true, which cannot change/)
  expect((await start(world, { count: 1 })).count).toBe(1)
  await expect(startThreads(world)).rejects.toThrow('has threads already')
  resetWorld(world)
  installTransforms(world, { capacity: 10, shared: true })
  expect((await start(world)).count).toBe(2)
})

it('leaves the world as it was if a worker cannot start', async () => {
  const twins = [false, true].map((shared) => createBusyWorld({ shared }))
  infectNextWorker("throw new Error('no room')")
  await expect(startThreads(twins[1].world, { count: 3 })).rejects.toThrow(/could not start .*no room/)
  for (const twin of twins) twin.update(0.1)
  expect(listDifferences(...twins)).toEqual([])
  expect((await start(twins[1].world)).count).toBe(2)
})
