import { expect, it } from 'vitest'
import { expectClose, IDENTITY, unit } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { rotation } from '../index.js'

it.each([4, 10, 17])('stays within its error bound at %d bits, also where that is tightest', (bits) => {
  forAll((random) => {
    const q = unit(
      random.chance(0.5) ? random.vector(1, 4) : random.vector(4 / 2 ** bits, 4).map((x) => x + 0.5),
    )
    const packed = rotation.pack(q, bits)
    expect(packed).toBeLessThan(2 ** (3 * bits + 2))
    const back = rotation.unpack([], packed, bits)
    const chord = Math.min(...[1, -1].map((sign) => Math.hypot(...back.map((x, i) => x - sign * q[i]))))
    expect(4 * Math.asin(chord / 2)).toBeLessThan(5 / (2 ** bits - 2))
  }, 3000)
})

it('keeps its stored format', () => {
  // Worked out from the description of the format.
  expect(rotation.pack(IDENTITY)).toBe(0b11_0111111111_0111111111_0111111111)
  expect(rotation.pack([0.6, -0.8, 0, 0])).toBe(0b01_0001001101_0111111111_0111111111)
  expect(rotation.unpack([], 0b11_0111111111_0111111111_0111111111)).toEqual(IDENTITY)
  expectClose(rotation.unpack([], 0b00_1110_0111_0111, 4), [Math.SQRT1_2, Math.SQRT1_2, 0, 0])
})

it('refuses what it did not make', () => {
  for (const packed of [-1, 0.5, 2 ** 32]) expect(() => rotation.unpack([], packed)).toThrow(/`packed`/)
  expect(() => rotation.pack(IDENTITY, 18)).toThrow(/`bits`/)
})
