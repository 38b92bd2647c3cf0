import { quat, vec3 } from 'gl-matrix'
import { describe, expect, it } from 'vitest'
import { expectClose, turn, unit, X, Z } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { angularVelocity, rotation } from './index.js'

const derivative = (f, h = 1e-5) => f(h).map((x, i) => (x - f(-h)[i]) / (2 * h))

describe.each(['local', 'parent'])('in %s axes', (frame) => {
  it('matches finite differences of a path, in every form and both ways', () => {
    forAll((random) => {
      const [start, vectorRate] = [random.vector(random.pick([0.01, 3])), random.vector(0.01)]
      const vector = (t) => vec3.scaleAndAdd([], start, vectorRate, t)
      const path = (t) => turn(vector(t), Math.hypot(...vector(t)))
      const [q, quatRate, inverse] = [path(0), derivative(path), quat.conjugate([], path(0))]
      const velocity = vec3.scale(
        [],
        frame === 'local' ? quat.multiply([], inverse, quatRate) : quat.multiply([], quatRate, inverse),
        2,
      )
      const [angle, axisRate, [angleRate]] = [
        Math.hypot(...start),
        derivative((t) => unit(vector(t))),
        derivative((t) => [Math.hypot(...vector(t))]),
      ]

      expectClose(angularVelocity.fromQuatRate([], q, quatRate, frame), velocity, 1e-9)
      expectClose(angularVelocity.toQuatRate([], q, velocity, frame), quatRate, 1e-9)
      expectClose(angularVelocity.fromRotationVectorRate([], start, vectorRate, frame), velocity, 1e-9)
      expectClose(angularVelocity.toRotationVectorRate([], start, velocity, frame), vectorRate, 1e-9)
      expectClose(
        angularVelocity.fromAxisAngleRates([], start, angle, axisRate, angleRate, frame),
        velocity,
        1e-9,
      )
      const found = []
      expectClose(
        [angularVelocity.toAxisAngleRates(found, start, angle, velocity, frame), ...found],
        [angleRate, ...axisRate],
        1e-6,
      )
    })
  })

  it('undoes integration', () => {
    forAll((random) => {
      const [q, velocity] = [random.rotation(), random.vector(3)]
      expectClose(
        angularVelocity.between([], q, rotation.integrate([], q, velocity, 0.5, frame), 0.5, frame),
        velocity,
      )
    })
  })
})

it('has axis rates at a zero angle only for a velocity along the axis', () => {
  const axisRate = []
  expect([angularVelocity.toAxisAngleRates(axisRate, Z, 0, [0, 0, 2]), axisRate]).toEqual([2, [0, 0, 0]])
  expect(() => angularVelocity.toAxisAngleRates([], Z, 0, X)).toThrow(/does not exist/)
  expect(angularVelocity.toRotationVectorRate([], [0, 0, 0], X)).toEqual(X)
})
