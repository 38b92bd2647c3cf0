import { mat4 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, QUARTER, turn, Z } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { affine } from './index.js'

function decompose(m) {
  const parts = [[], [], []]
  return [affine.decompose(...parts, m), ...parts]
}

it('finds a quarter turn under a scale of 2, 3, 4', () => {
  const [exact, ...parts] = decompose([0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 5, 6, 7, 1])
  expect(exact).toBe(true)
  expectClose(parts.flat(), [...turn(Z, QUARTER), 5, 6, 7, 2, 3, 4])
})

it('rebuilds every mix of mirrored, flat and stretched axes', () => {
  forAll((random) => {
    const scale = random.vector(3).map((x) => (random.chance(0.3) ? 0 : x))
    const m = mat4.fromRotationTranslationScale([], random.rotation(), random.vector(), scale)
    const [exact, ...parts] = decompose(m)
    expect(exact).toBe(true)
    expectClose([Math.hypot(...parts[0])], [1])
    expectClose(mat4.fromRotationTranslationScale([], ...parts), m)
  })
})

it('reports shear and perspective', () => {
  expect(decompose(mat4.create().with(4, 0.1))[0]).toBe(false)
  expect(decompose(mat4.perspective([], 1, 1, 1, 10))[0]).toBe(false)
})
