import { once } from 'node:events'
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { removeEntity, resetWorld } from 'bitecs'
import { addTransform, createFixedStep, getPosition, removeTransform, setPosition } from 'bitecs-transform'
import { publishFrames, receiveFrames } from 'bitecs-transform/threads'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { createScene, describeSetups, SETUPS } from '#testing/scene.js'
import { compareLife, lifeFrom, packKey } from './entity-keys.js'

const COUNT = 2000
const WORKER = new URL('../../../../../test/support/publishing-worker.js', import.meta.url)

async function startWorker(options) {
  const progress = new Int32Array(new SharedArrayBuffer(4))
  const { port1: inbox, port2: port } = new MessageChannel()
  const workerData = { options, count: COUNT, progress, port }
  const worker = new Worker(WORKER, { workerData, transferList: [port] })
  onTestFinished(() => worker.terminate())
  const [channel] = await once(worker, 'message')
  function waitForFrames(count) {
    const goal = Atomics.load(progress, 0) + count
    for (let now = goal - count; now < goal; now = Atomics.load(progress, 0))
      if (Atomics.wait(progress, 0, now, 60_000) === 'timed-out') throw new Error('The worker has stopped.')
  }
  waitForFrames(1)
  return { channel, inbox, waitForFrames }
}

/** The different x among the entities. More than one is a torn frame. */
function listPlaces(matrices, halfway) {
  const places = new Set()
  for (let slot = 1; slot <= COUNT; slot++) {
    places.add(matrices[16 * slot + 12])
    if (slot === COUNT / 2) halfway()
  }
  return [...places]
}

describe('frames from a worker', () => {
  it.each([...SETUPS, { name: 'shared', options: { shared: true } }])(
    'are never torn on $name',
    async ({ options }) => {
      const { channel, waitForFrames } = await startWorker(options)
      const frames = receiveFrames(channel)
      for (let received = 0; received < 200; ) {
        const before = frames.frameNumber
        if (!frames.receive()) continue
        const lag = ++received % 20 === 0 ? 4 : 0
        expect(listPlaces(frames.matrices, () => waitForFrames(lag))).toEqual([frames.frameNumber])
        expect(frames.frameNumber).toBeGreaterThan(before)
      }
    },
  )

  it('are torn, by the same check, for one who reads the memory without receiving', async () => {
    const { channel, waitForFrames } = await startWorker({})
    expect(listPlaces(channel.frames[0].matrices, () => waitForFrames(4)).length).toBeGreaterThan(1)
  })

  it('hold an entity that lived for one frame in that frame alone', async () => {
    const { channel, inbox, waitForFrames } = await startWorker({})
    const frames = receiveFrames(channel)
    const births = []
    for (let found = 0; found < 20; waitForFrames(1)) {
      frames.receive()
      for (let mail = receiveMessageOnPort(inbox); mail; mail = receiveMessageOnPort(inbox))
        births.push(mail.message)
      const held = births.filter(({ key }) => frames.offsetOf(key) !== 0).map(({ frame }) => frame)
      expect(held).toEqual(frames.frameNumber % 5 === 0 ? [frames.frameNumber] : [])
      found += held.length
      births.splice(
        0,
        births.findLastIndex(({ frame }) => frame < frames.frameNumber),
      )
    }
  })
})

describeSetups('published frames', (createScene) => {
  function connect(world, options?) {
    const publisher = publishFrames(world, options)
    return { publisher, frames: receiveFrames(structuredClone(publisher.channel)) }
  }

  it('give the newest frame, and keep it until the next receive', () => {
    const { world, spawn, update, WorldMatrix } = createScene()
    const { publisher, frames } = connect(world)
    const eid = spawn()
    const read = () => [frames.frameNumber, frames.matrices[frames.offsetOf(publisher.keyOf(eid)) + 12]]
    function publishAt(...places) {
      for (const x of places) {
        setPosition(world, eid, [x, 0, 0])
        update()
        publisher.publish()
      }
    }
    expect([frames.receive(), frames.matrixCount, ...read()]).toEqual([false, 0, 0, 0])
    publishAt(10, 20)
    expect([frames.receive(), frames.matrixCount, ...read()]).toEqual([true, 2, 2, 20])
    expect([frames.receive(), ...read()]).toEqual([false, 2, 20])
    publishAt(30, 40, 50, 60)
    expect(read()).toEqual([2, 20])
    expect([frames.receive(), ...read()]).toEqual([true, 6, 60])
    expect(frames.matrices.constructor).toBe(WorldMatrix.data.constructor)
  })

  it('copy only the ids in use, also as those grow', () => {
    const { world, spawn, update, WorldMatrix } = createScene()
    const { publisher, frames } = connect(world)
    WorldMatrix.data[16 * 400] = 9
    for (let x = 1; x < 200; x++) {
      const key = publisher.keyOf(spawn({ position: [x, 0, 0] }))
      update()
      publisher.publish()
      frames.receive()
      expect([frames.matrices[frames.offsetOf(key) + 12], frames.matrices[16 * 400]]).toEqual([x, 0])
    }
  })

  it("carry a fixed step's matrices", () => {
    const { world, spawn } = createScene()
    const eid = spawn()
    const loop = createFixedStep(world, { rate: 1, tick: () => setPosition(world, eid, [8, 0, 0]) })
    const { publisher, frames } = connect(world, { matrices: loop.matrices })
    loop.advance(1.25)
    publisher.publish()
    frames.receive()
    expect(frames.matrices[frames.offsetOf(publisher.keyOf(eid)) + 12]).toBe(2)
  })

  it('give an entity a new key with each transform, and find the entity only by that', () => {
    const { world, spawn } = createScene()
    const { publisher } = connect(world)
    const eid = spawn()
    const first = publisher.keyOf(eid)
    removeTransform(world, eid)
    expect(() => publisher.keyOf(eid)).toThrow(/has no transform/)
    addTransform(world, eid)
    const second = publisher.keyOf(eid)
    expect([first, second].map(publisher.entityOf)).toEqual([undefined, eid])
    removeEntity(world, eid)
    expect([spawn(), publisher.entityOf(second)]).toEqual([eid, undefined])
  })
})

it('orders the lives of a slot across the point where they wrap round', () => {
  for (const generation of [0, 2 ** 27 - 1, 2 ** 27, 2 ** 32 - 1]) {
    const key = packKey(2 ** 22, lifeFrom(generation, true))
    const lives = [lifeFrom(generation, false), lifeFrom(generation, true), lifeFrom(generation + 1, false)]
    expect(lives.map((life) => compareLife(life, key))).toEqual([-1, 0, 1])
  }
})

it('says what is wrong', () => {
  const { world, spawn } = createScene()
  const eid = spawn()
  const publisher = publishFrames(world)
  const frames = receiveFrames(publisher.channel)
  expect(() => receiveFrames(structuredClone(publisher.channel))).toThrow(/has a reader already/)
  for (const bad of [undefined, publisher, JSON.parse('{"control":{}}')])
    expect(() => receiveFrames(bad)).toThrow(/`channel` must be/)
  expect(() => publishFrames(world, { matrices: new Float32Array(16) })).toThrow(/`matrices.length`/)
  expect(() => publishFrames(world, { matrices: [] })).toThrow(/`matrices` must be/)
  for (const bad of [eid, undefined, Number.NaN, publisher.keyOf(eid) + 0.5, publisher.keyOf(eid) + 500])
    for (const find of [frames.offsetOf, publisher.entityOf]) expect(() => find(bad)).toThrow(/keyOf\(eid\)/)
  expect(() => getPosition([], frames, eid)).toThrow(/needs a world/)
  resetWorld(world)
  expect(publisher.publish).toThrow(/was reset/)
})

it('names the two headers on a page that is not isolated', () => {
  const { world } = createScene()
  const { channel } = publishFrames(world)
  vi.stubGlobal('crossOriginIsolated', false)
  onTestFinished(() => vi.unstubAllGlobals())
  for (const start of [() => publishFrames(world), () => receiveFrames(channel)])
    expect(start).toThrow(/Cross-Origin-Opener-Policy.*Cross-Origin-Embedder-Policy/)
})
