import { expect, it } from 'vitest'
import { expectClose, expectRotation, IDENTITY } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { angularVelocity, spline } from './index.js'

it('passes through wild keys at uneven times, with no jump in velocity, and holds its ends', () => {
  forAll((random) => {
    let time = 0
    const times = Array.from({ length: 6 }, () => {
      time += 10 ** random.between(-1, 1)
      return time
    })
    const keys = times.map(random.rotation)
    const path = spline.create(times, keys)
    const at = (t) => spline.sample([], path, t)
    const velocity = (t) => angularVelocity.between([], at(t), at(t + 1e-8), 1e-8)
    for (const [i, t] of times.entries()) expectRotation(at(t), keys[i])
    for (const t of times.slice(1, -1)) expectClose(velocity(t), velocity(t - 1e-8), 1e-3)
    expectRotation(at(-5), keys[0])
    expectRotation(at(100), keys[5])
  })
})

it('refuses keys that make no path', () => {
  expect(() => spline.create([0], [IDENTITY])).toThrow(/at least two/)
  expect(() => spline.create([0], [IDENTITY, IDENTITY])).toThrow(/`times`/)
  expect(() => spline.create([1, 1], [IDENTITY, IDENTITY])).toThrow(/rising/)
})
