import { mat4, quat2, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, expectRotation, lineMatrix, unit } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { screw } from './index.js'

const screwMatrix = (point, direction, angle, slide) =>
  mat4.translate([], lineMatrix(point, direction, angle), vec3.scale([], direction, slide))

it('finds the line, angle and slide that made a matrix, and moves along them', () => {
  forAll((random) => {
    const direction = unit(random.vector())
    const [point, angle, slide, t] = [
      vec3.cross([], direction, random.vector()),
      random.between(0.01, 3.14),
      random.between(-2, 2),
      random.between(-2, 3),
    ]
    const m = screwMatrix(point, direction, angle, slide)
    const found = screw.fromMatrix(screw.create(), m)
    expectClose(
      [...found.point, ...found.direction, found.angle, found.slide],
      [...point, ...direction, angle, slide],
    )
    expectClose(screw.toMatrix([], { point, direction, angle, slide }), m)
    expectClose(
      screw.interpolate([], mat4.create(), m, t),
      screwMatrix(point, direction, t * angle, t * slide),
    )
  })
})

it.each([0, 1e-14, 1e-8, Math.PI])('rebuilds a motion that turns by %d', (angle) => {
  const m = mat4.rotate([], mat4.fromTranslation([], [1, 2, 3]), angle, [1, -1, 0])
  expectClose(screw.toMatrix([], screw.fromMatrix(screw.create(), m)), m)
  expectClose(screw.interpolate([], mat4.create(), m, 1), m)
})

it("converts to and from gl-matrix's quat2", () => {
  forAll((random) => {
    const [q, v] = [random.rotation(), random.vector(3)]
    const [m, dual] = [mat4.fromRotationTranslation([], q, v), quat2.fromRotationTranslation([], q, v)]
    expectRotation(screw.toQuat2([], m), dual)
    expectClose(screw.fromQuat2([], quat2.scale([], dual, -0.3)), m)
  })
})

it('refuses a matrix that is not rigid', () => {
  expect(() => screw.toQuat2([], mat4.fromScaling([], [1, 1, -1]))).toThrow(/mirror/)
  expect(() => screw.toQuat2([], mat4.fromScaling([], [1, 2, 1]))).toThrow(/scale/)
  expect(() => screw.toQuat2([], mat4.create().with(3, 1))).toThrow(/column-major/)
})
