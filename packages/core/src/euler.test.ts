import { mat3, quat } from 'gl-matrix'
import { describe, expect, it } from 'vitest'
import { expectClose, expectRotation, QUARTER, turn, Y } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { euler, rotation } from './index.js'

const BODY = ['XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX', 'XYX', 'XZX', 'YXY', 'YZY', 'ZXZ', 'ZYZ']

describe.each([...BODY, ...BODY.map((order) => order.toLowerCase())])('order %s', (order) => {
  const locks = order[0] === order[2] ? [0, Math.PI] : [-QUARTER, QUARTER]
  function byGlMatrix(angles) {
    const steps = [0, 1, 2].map((i) =>
      turn(
        [...'xyz'].map((axis) => Number(axis === order[i].toLowerCase())),
        angles[i],
      ),
    )
    return (BODY.includes(order) ? steps : steps.reverse()).reduce((a, b) => quat.multiply([], a, b))
  }

  it('rebuilds the rotation from both solutions, at and near gimbal lock too', () => {
    forAll((random) => {
      const middle = random.pick([
        random.between(-4, 4),
        random.pick(locks) + random.pick([0, 1, -1]) * 10 ** random.between(-17, -1),
      ])
      const angles = [random.between(-4, 4), middle, random.between(-4, 4)]
      const q = byGlMatrix(angles)
      expectRotation(euler.toQuat([], angles, order), q, 1e-15)
      const both = [[], []]
      euler.solutions(...both, q, order)
      for (const solution of both) expectRotation(byGlMatrix(solution), q, 1e-13)
    })
  })

  it("takes the caller's third angle at gimbal lock, in either precision", () => {
    for (const lock of locks) {
      const [first, second] = [[], []]
      expect(euler.solutions(first, second, byGlMatrix([0.4, lock, -1.1]), order, -1.1)).toBe(false)
      expectClose([...first, ...second], [0.4, lock, -1.1, 0.4, lock, -1.1])
      const rounded = Float32Array.from(byGlMatrix([0.4, lock + 5e-8, -1.1]))
      expectClose(euler.fromQuat([], rounded, order, [0.3, lock, -1.1]), [0.4, lock, -1.1], 1e-6)
    }
  })

  it('follows angles through gimbal lock and past whole turns', () => {
    const angles = [0.3, locks[0], -0.2]
    for (let i = 0; i <= 64; i++) {
      const expected = [0.3 + i / 5, locks[0] + (i * Math.PI) / 16, -0.2]
      expectClose(euler.fromQuat(angles, byGlMatrix(expected), order, angles), expected)
    }
  })
})

it('rebuilds 90.02° about y', () => {
  const q = turn(Y, (90.02 * Math.PI) / 180)
  expectRotation(euler.toQuat([], euler.fromQuat([], q, 'XYZ'), 'XYZ'), q, 1e-15)
})

it("finds both solutions of Slabaugh's example from its four digits", () => {
  const m = mat3.transpose([], [0.5, -0.1464, 0.8536, 0.5, 0.8536, -0.1464, -Math.SQRT1_2, 0.5, 0.5])
  const both = [[], []]
  expect(euler.solutions(...both, rotation.fromMat3([], m), 'xyz')).toBe(true)
  expectClose(
    both.flat(),
    [1, 1, 1, -3, 3, -3].map((x) => (x * Math.PI) / 4),
    2e-4,
  )
})

it.each(['XXY', 'XYz', 'xy', 'xyzx', 'abc', '', undefined])('refuses the order %s', (order) => {
  expect(() => euler.toQuat([], [0, 0, 0], order)).toThrow(/`order`/)
})
