import { addComponent, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { expect, it, vi } from 'vitest'
import { expectClose, IDENTITY, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { createScene, describeSetups } from '#testing/scene.js'

const drawn = (loop, eid) => Array.from(loop.matrices.subarray(16 * eid, 16 * eid + 16))
const drawnAt = (loop, eid) => drawn(loop, eid).slice(12, 15)
const record = (loop, frames, dt, read) =>
  Array.from({ length: frames }, () => {
    loop.advance(dt)
    return read()
  })
const onTick = (when, action) => {
  let ticks = 0
  return () => ++ticks === when && action()
}

describeSetups('afterTick', (createScene, tolerance) => {
  it('sees the results of its tick, and what it writes is in the matrices of that tick', () => {
    const { world, spawn, place, Joint } = createScene()
    const [ship, lift, flap] = [spawn(), spawn(), spawn({ position: X })]
    const [body, eye] = [spawn({ parent: ship }), spawn()]
    api.addSpin(world, ship, Y)
    api.addJoint(world, lift, { type: 'prismatic', axis: Y, velocity: 2 })
    api.addJoint(world, flap, { axis: Z })
    api.addLookAt(world, eye, body)
    const heights = []
    const loop = api.createFixedStep(world, {
      rate: 4,
      afterTick(dt) {
        heights.push([dt, place(lift)[1]])
        api.setWorldPosition(world, body, [10, 0, 0])
        Joint.value[flap] = Math.PI / 2
      },
    })
    loop.advance(0.5)
    expect(heights).toEqual([
      [0.25, 0.5],
      [0.25, 1],
    ])
    expectClose([...place(body), ...place(flap)], [10, 0, 0, 0, 1, 0], 10 * tolerance)
    expectClose(api.convertDirection([], world, eye, [0, 0, -1], 'local', 'world'), X, tolerance)
    expect(() => api.createFixedStep(world, { afterTick: 1 })).toThrow(/`afterTick`/)
  })

  it('plants an animated foot in every drawn frame', () => {
    const { world, spawn } = createScene()
    const upper = spawn({ position: Y })
    const lower = spawn({ parent: upper, position: [0, -0.5, 0.05] })
    const tip = spawn({ parent: lower, position: [0, -0.5, -0.05] })
    const channels = [0, 1].map((node) => ({ node, path: 'rotation', times: [0], values: IDENTITY }))
    api.playClip(world, upper, api.createClip(world, { nodes: [upper, lower], channels }))
    const afterTick = () => api.solveTwoBone(world, { upper, lower, tip }, [0, 0.4, 0])
    const loop = api.createFixedStep(world, { afterTick })
    loop.advance(2 / 60)
    expectClose(
      record(loop, 12, 1 / 144, () => drawnAt(loop, tip)[1]),
      new Array(12).fill(0.4),
      1e-5,
    )
  })
})

describeSetups('drawn paths', (createScene, tolerance) => {
  it('draws a PerFrame entity where it is, on its blended parent', () => {
    const { world, spawn, Position } = createScene()
    const cart = spawn()
    const cameras = [spawn(), spawn({ parent: cart })]
    for (const eid of cameras) addComponent(world, eid, api.getTransformComponents(world).PerFrame)
    const loop = api.createFixedStep(world, { rate: 1, tick: () => Position.y[cart]++ })
    loop.advance(1)
    for (let frame = 1; frame < 10; frame++) {
      for (const eid of cameras) Position.x[eid] = frame
      loop.advance(0.25)
      expectClose(
        cameras.flatMap((eid) => drawnAt(loop, eid)),
        [frame, 0, 0, frame, frame / 4, 0],
        tolerance,
      )
    }
  })

  it.each(['plain', 'jointed'])('lets a moving cart pick up a %s crate', (kind) => {
    const { world, spawn, Position } = createScene()
    const [cart, crate] = [spawn({ scale: [-2, 2, 2] }), spawn({ position: [3, 0, 0] })]
    if (kind === 'jointed') api.addJoint(world, crate, { axis: X, velocity: 1 })
    const pickUp = onTick(3, () => api.setParent(world, crate, cart, { keepWorld: true }))
    const loop = api.createFixedStep(world, { rate: 10, tick: () => ++Position.x[cart] && pickUp() })
    loop.advance(0.25)
    expectClose(
      record(loop, 7, 0.025, () => drawnAt(loop, crate)[0]),
      [3, 3, 3, 3, 3, 3, 3.25],
      1e-5,
    )
  })

  it.each(['setParent', 'removal'])('lets go of a moving child by %s with no jump', (how) => {
    const { world, spawn, Position } = createScene({ orphans: 'keep' })
    const cart = spawn()
    const crate = spawn({ parent: cart })
    let ticks = 0
    const loop = api.createFixedStep(world, {
      rate: 1,
      tick() {
        if (++ticks <= 2) Position.x[cart]++
        if (ticks !== 2) return
        if (how === 'removal') removeEntity(world, cart)
        else api.setParent(world, crate, null, { keepWorld: true })
      },
    })
    loop.advance(1)
    expectClose(
      record(loop, 5, 0.5, () => drawnAt(loop, crate)[0]),
      [0.5, 1, 1.5, 2, 2],
      tolerance,
    )
  })

  it('jumps only the parts that a cut moves', () => {
    const { world, spawn, Position } = createScene()
    const hero = spawn()
    const lean = (angle) =>
      api.createClip(world, {
        nodes: [hero],
        channels: [{ node: 0, path: 'rotation', times: [0], values: turn(Z, angle) }],
      })
    api.playClip(world, hero, lean(0))
    const cut = onTick(3, () => api.playClip(world, hero, lean(Math.PI / 2)))
    const loop = api.createFixedStep(world, { rate: 10, tick: () => ++Position.x[hero] && cut() })
    loop.advance(0.25)
    const frames = record(loop, 4, 0.025, () => drawn(loop, hero))
    expectClose(
      frames.map((m) => m[12]),
      [1.75, 2, 2.25, 2.5],
      1e-5,
    )
    expectClose(
      frames.map((m) => m[1]),
      [0, 1, 1, 1],
      1e-5,
    )
  })

  const belt = { times: [0, 1], values: [0, 0, 0, 10, 0, 0] }
  const stairs = { times: [0, 0.3, 1], values: [0, 0, 0, 10, 0, 0, 10, 0, 0] }
  it.each([
    ['a loop that does not close', belt, {}],
    ['the same, backwards', belt, { speed: -1 }],
    ['STEP keys', { ...stairs, interpolation: 'STEP' }, {}],
    ['two keys at one time', { times: [0, 0.3, 0.3, 1], values: [0, 0, 0, 0, 0, 0, 10, 0, 0, 10, 0, 0] }, {}],
  ])('leaves no streak for %s', (_, keys, options) => {
    const { world, spawn, Position } = createScene()
    const box = spawn()
    const clip = api.createClip(world, {
      nodes: [box],
      channels: [{ node: 0, path: 'translation', ...keys }],
    })
    api.playClip(world, box, clip, options)
    const loop = api.createFixedStep(world, { rate: 8 })
    const xs = record(loop, 100, 1 / 32, () => drawnAt(loop, box)[0])
    const steps = xs.slice(1).map((x, i) => Math.abs(x - xs[i]))
    // Either an even step along the belt, or the whole jump at once.
    expect(steps.filter((step) => step > 0.32 && step < 8)).toEqual([])
    expect(steps.filter((step) => step >= 8).length).toBeGreaterThan(1)
    expect(Position.y[box]).toBe(0)
  })

  it('leaves no streak for a STEP key that shows through a look-at with no weight', () => {
    const { world, spawn } = createScene()
    const head = spawn()
    const keys = { interpolation: 'STEP', times: [0, 0.5], values: [...IDENTITY, ...turn(Z, Math.PI / 2)] }
    const clip = api.createClip(world, { nodes: [head], channels: [{ node: 0, path: 'rotation', ...keys }] })
    api.playClip(world, head, clip, { loop: false })
    api.addLookAt(world, head, spawn({ position: X }), { weight: 0 })
    const loop = api.createFixedStep(world, { rate: 1 })
    loop.advance(1.5)
    expectClose(drawn(loop, head).slice(0, 3), Y, tolerance)
  })

  it('blends over the seam of a loop that closes', () => {
    const { world, spawn } = createScene()
    const box = spawn()
    const channels = [
      { node: 0, path: 'translation', times: [0, 0.5, 1], values: [0, 0, 0, 4, 0, 0, 0, 0, 0] },
    ]
    api.playClip(world, box, api.createClip(world, { nodes: [box], channels }))
    const loop = api.createFixedStep(world, { rate: 8, maxTicks: 8 })
    loop.advance(15 / 16)
    expectClose(
      record(loop, 5, 1 / 16, () => drawnAt(loop, box)[0]),
      [1, 0.5, 0, 0.5, 1],
      tolerance,
    )
  })

  it('jumps the mimics of a teleported joint', () => {
    const { world, spawn, Joint } = createScene()
    const [last, rack, gear] = [spawn(), spawn(), spawn()]
    api.addJoint(world, gear, { axis: Z })
    api.addJoint(world, rack, { type: 'prismatic', axis: X, mimic: { source: gear } })
    api.addJoint(world, last, { type: 'prismatic', axis: X, mimic: { source: rack, multiplier: 2 } })
    const tick = () => {
      Joint.value[gear] = 5
      api.teleport(world, gear)
    }
    const loop = api.createFixedStep(world, { rate: 1, tick })
    loop.advance(1.5)
    expectClose([drawnAt(loop, rack)[0], drawnAt(loop, last)[0]], [5, 10], tolerance)
  })

  it.each(['before the loop', 'between ticks', 'in a tick'])('draws a billboard from %s aimed', (when) => {
    const { world, spawn } = createScene()
    const camera = spawn({ position: [3, 4, 0] })
    let billboard = 0
    const add = () => {
      billboard = spawn()
      api.addLookAt(world, billboard, camera, { forward: Z })
    }
    if (when === 'before the loop') add()
    const loop = api.createFixedStep(world, { rate: 1, tick: onTick(when === 'in a tick' ? 1 : 0, add) })
    if (when !== 'before the loop') loop.advance(1)
    if (when === 'between ticks') add()
    for (const front of record(loop, 6, 0.3, () => drawn(loop, billboard).slice(8, 11)))
      expectClose(front, unit([3, 4, 0]), tolerance)
  })
})

it.each(['room', 'no room'])('runs a fixed step on the one memory of its world, with %s to spare', (room) => {
  const { Memory } = WebAssembly
  let granted = 0
  const spy = vi.spyOn(WebAssembly, 'Memory').mockImplementation(
    class {
      constructor(size) {
        if (granted > 0 || (room === 'no room' && size.initial > 100)) throw new RangeError('Out of memory')
        granted++
        // biome-ignore lint/correctness/noConstructorReturn: stands in for the real one
        return new Memory(size)
      }
    },
  )
  try {
    const { world, spawn, Position } = createScene({ backend: 'simd', capacity: 5000 })
    const ball = spawn()
    const loop = api.createFixedStep(world, { rate: 1, tick: () => Position.x[ball]++ })
    loop.advance(1.5)
    expect([drawnAt(loop, ball), loop.matrices.buffer === Position.x.buffer]).toEqual([
      [0.5, 0, 0],
      room === 'room',
    ])
  } finally {
    spy.mockRestore()
  }
})
