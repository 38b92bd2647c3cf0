import { quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, expectRotation, QUARTER, turn, X, Y, Z } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { compound, rotation } from './index.js'

it('equals follower steps with the reversed fixed steps, and with fixed steps about the carried axes', () => {
  forAll((random) => {
    const angles = random.vector(4, random.pick([1, 2, 5]))
    const axes = angles.map(() => random.vector())
    const steps = axes.map((axis, i) => turn(axis, angles[i]))
    const expected = steps.reduce((a, b) => quat.multiply([], a, b))
    expectRotation(compound.follower([], steps), expected)
    expectRotation(compound.fixed([], steps.toReversed()), expected)
    expectRotation(
      compound.fixed(
        [],
        compound.followerAxes(axes, axes, angles).map((axis, i) => turn(axis, angles[i])),
      ),
      expected,
    )
    expectRotation(compound.follower(steps[0], steps), expected)
  })
})

it('carries the second axis by the first turn', () => {
  expectClose(compound.followerAxes([[], []], [Z, Y], [QUARTER, 1]).flat(), [0, 0, 1, -1, 0, 0])
})

it('composes Gibbs vectors as their quaternions do', () => {
  forAll((random) => {
    const [a, b] = [random.vector(0.5), random.vector(0.5)]
    const [x, y, z, w] = quat.multiply([], [...b, 1], [...a, 1])
    expectClose(compound.gibbs([], a, b), [x / w, y / w, z / w])
  })
})

it("gives Argyris's semitangential Gibbs vector in either order", () => {
  forAll((random) => {
    const [a, b] = [random.vector(0.5), random.vector(0.5)]
    const expected = vec3.scale([], vec3.add([], a, b), 1 / (1 - vec3.dot(a, b)))
    expectClose(rotation.toGibbs([], compound.semitangential([], [...a, 1], [...b, 1])), expected)
    expectClose(rotation.toGibbs([], compound.semitangential([], [...b, 1], [...a, 1])), expected)
  })
})

it('refuses compounds that do not exist', () => {
  expect(() => compound.fixed([], [])).toThrow(/at least one/)
  expect(() => compound.followerAxes([[]], [X], [1, 2])).toThrow(/`angles`/)
  expect(() => compound.gibbs([], X, X)).toThrow(/half turn/)
  expect(() => compound.semitangential([], turn(X, Math.PI), turn(Y, Math.PI))).toThrow(/perpendicular/)
})
