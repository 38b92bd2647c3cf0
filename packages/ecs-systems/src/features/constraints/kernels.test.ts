import { addComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { expect, it, vi } from 'vitest'
import { createRandom, expectClose, expectRotation, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { createScene, describeSetups } from '#testing/scene.js'

/** Runs a crowd with every option. With `spread`, each has a level of its own, and so no neighbour in its batch. */
function runCrowd(options, { spread = false } = {}) {
  const random = createRandom(7)
  const { world, spawn, update, Static } = createScene({ capacity: 1000, ...options })
  const target = spawn({ position: [1, 20, 3] })
  const parents = [null, spawn({ rotation: random.rotation(), scale: [2, -1, 0.5], position: X })]
  const crowd = Array.from({ length: 200 }, (_, i) => {
    const eid = spawn({
      parent: i < 50 ? null : random.pick(parents),
      position: i % 23 ? random.vector(9) : [1, 0, 3],
      rotation: random.rotation(),
      scale: random.pick([
        [1, 1, 1],
        [1, -2, -3],
      ]),
    })
    if (i > 50 && random.chance(0.1)) addComponent(world, eid, Static)
    return eid
  })
  for (const [i, eid] of crowd.entries()) {
    const [forward, localUp] = random.pick([[], [Z], [X, Z], [Y, Y], [random.vector(), random.vector()]])
    const maxTurnRate = i < 20 ? Infinity : random.pick([Infinity, 0.01, 3, 100])
    const aim = { forward, localUp, maxTurnRate, up: random.pick([Y, random.vector()]) }
    const upright = random.chance(0.3)
    const twist = random.between(-4, 1)
    const limit = { axis: random.vector(), maxSwing: random.between(0, 4), rest: random.rotation() }
    const maxTwist = twist + random.between(0, 7)
    if (i > 30 && random.chance(0.5))
      api.addSwingTwistLimit(world, eid, { ...limit, minTwist: twist, maxTwist })
    // A marker at the origin of a turning entity stays where that is, but has to wait for it.
    const relay = spread ? spawn({ parent: target }) : 0
    if (spread) api.addSwingTwistLimit(world, relay, { axis: Z })
    const marker = spread ? spawn({ parent: relay }) : target
    if (spread && i > 0) api.setParent(world, relay, marker - 2)
    if (i < 170) api.addLookAt(world, eid, marker, { ...aim, upright })
  }
  return [1, 2, 3, 4].flatMap((frame) => {
    update(0.1)
    const rotations = crowd.map((eid) => api.getRotation([], world, eid))
    api.setPosition(world, target, [-9 * frame, 2, frame])
    return rotations
  })
}

it('gives on SIMD what TypeScript gives, to the rounding of single precision', () => {
  const expected = runCrowd({ backend: 'js' })
  for (const [i, rotation] of runCrowd({ backend: 'simd' }).entries())
    expectRotation(rotation, expected[i], 2e-7)
})

it('gives an entity the same rotation whichever others share its batch', () => {
  const unsigned = (rotations) => rotations.flat().map((number) => number + 0)
  expect(unsigned(runCrowd({ backend: 'simd' }, { spread: true }))).toEqual(
    unsigned(runCrowd({ backend: 'simd' })),
  )
})

it('falls back to TypeScript when the memory is full', () => {
  const { Memory } = WebAssembly
  const spy = vi.spyOn(WebAssembly, 'Memory').mockImplementation(
    class {
      constructor(size) {
        if (size.initial > 100) throw new RangeError('Out of memory')
        // biome-ignore lint/correctness/noConstructorReturn: stands in for the real one
        return new Memory(size)
      }
    },
  )
  try {
    const { world, spawn, Position } = createScene({ backend: 'simd', capacity: 5000 })
    api.addLookAt(world, spawn(), spawn())
    expect(api.getTransformComponents(world).LookAt.localUpZ.buffer).not.toBe(Position.x.buffer)
    const expected = runCrowd({ backend: 'js' })
    for (const [i, rotation] of runCrowd({ backend: 'simd', capacity: 5000 }).entries())
      expectRotation(rotation, expected[i], 2e-7)
  } finally {
    spy.mockRestore()
  }
})

describeSetups('the accuracy of a look-at', (createScene, tolerance) => {
  it('holds between two children of parents that are far from the origin', () => {
    const { world, spawn, update } = createScene()
    const eye = spawn({ parent: spawn({ position: [1e5, 0, 0] }), position: [1 / 1024, 0, 0] })
    const target = spawn({ parent: spawn({ position: [1e5, 0, 0] }), position: [1, 0, -1 - 1 / 2048] })
    api.addLookAt(world, eye, target)
    update()
    const front = vec3.transformQuat([], [0, 0, -1], api.getRotation([], world, eye))
    expectClose(front, unit([1 - 1 / 1024, 0, -1 - 1 / 2048]), tolerance)
  })

  it('keeps a rate whose steps are below the rounding of single precision', () => {
    const { world, spawn, update } = createScene()
    const eye = spawn({ rotation: turn(Y, 1) })
    api.addLookAt(world, eye, spawn({ position: [0, 0, -1] }), { maxTurnRate: 1e-6 })
    for (let frame = 0; frame < 5000; frame++) update(0.01)
    expectRotation(api.getRotation([], world, eye), turn(Y, 1 - 5e-5), tolerance)
  })
})
