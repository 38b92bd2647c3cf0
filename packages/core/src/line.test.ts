import { mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, lineMatrix, X, Z } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { line } from './index.js'

it('turns points about a line given either way, one at a time or many in place', () => {
  forAll((random) => {
    const [a, direction, p, q, angle] = [
      random.vector(),
      random.pick([Z, random.vector()]),
      random.vector(),
      random.vector(),
      random.between(-7, 7),
    ]
    const b = vec3.add([], a, direction)
    const m = lineMatrix(a, direction, angle)
    const points = [...p, ...q]
    expectClose(line.rotationMatrixThrough([], a, b, angle), m)
    expectClose(line.rotatePointThrough([], p, a, b, angle), vec3.transformMat4([], p, m))
    expectClose(
      line.rotatePoints(points, points, a, direction, angle),
      [p, q].flatMap((x) => vec3.transformMat4([], x, m)),
    )
  })
})

it('finds the centre of two turns about parallel lines', () => {
  forAll((random) => {
    const [direction, a, b, first, second] = [
      random.vector(),
      random.vector(),
      random.vector(),
      random.between(-1, 2),
      random.between(1.1, 4),
    ]
    const centre = line.centerOfTurns([], direction, a, first, b, second)
    expectClose(
      lineMatrix(centre, direction, first + second),
      mat4.multiply([], lineMatrix(b, direction, second), lineMatrix(a, direction, first)),
    )
  })
})

it('refuses a line of one point, ragged points, and turns that cancel', () => {
  expect(() => line.rotationMatrixThrough([], X, X, 1)).toThrow(/different point/)
  expect(() => line.rotatePoints([], [1, 2], X, Z, 1)).toThrow(/multiple of 3/)
  expect(() => line.rotatePoints([], [1, 2, Number.NaN], X, Z, 1)).toThrow(/points\[2\]/)
  for (const second of [-1, 2 * Math.PI - 1])
    expect(() => line.centerOfTurns([], Z, X, 1, Z, second)).toThrow(/no centre/)
})
