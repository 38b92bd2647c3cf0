import { mat3, mat4, quat, vec3 } from 'gl-matrix'
import { describe, expect, it } from 'vitest'
import {
  createRandom,
  expectClose,
  expectRotation,
  IDENTITY,
  QUARTER,
  turn,
  unit,
  X,
  Y,
  Z,
} from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { rotation } from '../index.js'

const DEGREE = Math.PI / 180
const apply = (q, v) => vec3.transformQuat([], v, q)
const scaled = (v, factor) => v.map((x) => x * factor)

describe('inputs that break other libraries', () => {
  it('finds no angle between a single-precision rotation and itself', () => {
    const q = Float32Array.from(turn(Z, 0.7))
    expect(rotation.angleBetween(q, q)).toBe(0)
  })

  it('gives an over-long identity an angle of 0 and a unit axis', () => {
    const axis = []
    expect([rotation.toAxisAngle(axis, [0, 0, 0, 1.0000001]), Math.hypot(...axis)]).toEqual([0, 1])
  })

  it('lands on a target that is nearly the same, or nearly opposite', () => {
    for (const sign of [1, -1]) {
      const target = [Math.sin(0.001), 0, sign * Math.cos(0.001)]
      expectClose(apply(rotation.between([], Z, target), Z), target, 1e-15)
    }
    forAll((random) => {
      const from = unit(random.vector())
      const to = unit(
        vec3.scaleAndAdd([], random.vector(10 ** random.between(-18, 0)), from, random.pick([3, -3])),
      )
      expectClose(apply(rotation.between([], from, to), from), to, 4e-15)
    })
  })

  it('turns to the opposite direction by a half turn about a fixed perpendicular', () => {
    expect(rotation.between([], X, [-1, 0, 0])).toEqual([0, 0, 1, 0])
    expect(rotation.between([], Z, [0, 0, -2])).toEqual([1, 0, 0, 0])
  })

  it('slerps between q and −q, both too long, to q', () => {
    const q = turn([1, 2, 3], 1)
    expectClose(rotation.slerp([], scaled(q, 1.001), scaled(q, -1.001), 0.5), q)
  })

  it('extrapolates 3° to a full turn', () => {
    expectClose(rotation.slerp([], IDENTITY, turn(X, 3 * DEGREE), 120), [0, 0, 0, -1])
  })

  it('says that a mirror is a mirror', () => {
    const mirror = [-1, 0, 0, 0, 1, 0, 0, 0, 1]
    expect(() => rotation.fromMat3([], mirror)).toThrow(/mirror/)
    expect(() => rotation.nearest([], mirror)).toThrow(/mirror/)
    expect(() => rotation.fromMat3([], [2, 0, 0, 0, 2, 0, 0, 0, 2])).toThrow(/scale/)
  })

  it('looks straight along up, or straight against it', () => {
    for (const direction of [Y, [0, -1, 0], unit([1e-15, 1, 0])]) {
      const q = rotation.lookAt([], direction, Y)
      expectClose([...apply(q, [0, 0, -1]), Math.hypot(...q)], [...direction, 1])
    }
  })

  it('keeps length 1 through 10,000 single-precision turns about its own axes', () => {
    const q = Float32Array.from(IDENTITY)
    for (let i = 0; i < 10_000; i++) rotation.integrate(q, q, apply(q, [X, Y, Z][i % 3]), 0.1, 'parent')
    expectClose([Math.hypot(...q)], [1], 1e-6)
  })

  it('has no Gibbs vector for a half turn', () => {
    expect(() => rotation.toGibbs([], turn(Y, Math.PI))).toThrow(/half turn/)
  })
})

describe('properties', () => {
  it('round-trips through every form, at any angle', () => {
    forAll((random) => {
      const small = 10 ** random.between(-12, 0)
      const q = turn(random.vector(), random.pick([small, Math.PI - small, random.between(-7, 7)]))
      const axis = []
      const angle = rotation.toAxisAngle(axis, q)
      expectRotation(rotation.fromAxisAngle([], axis, angle), q, 1e-15)
      expectRotation(rotation.fromRotationVector([], rotation.toRotationVector([], q)), q, 1e-15)
      expectRotation(rotation.fromGibbs([], rotation.toGibbs([], q)), q, 1e-15)
      expectRotation(rotation.fromMat3([], rotation.toMat3([], q)), q, 1e-15)
      expectRotation(rotation.nearest([], rotation.toMat3([], q)), q, 2e-15)
    })
  })

  it('agrees with gl-matrix where that is right', () => {
    forAll((random) => {
      const [a, b, v, up, t] = [
        random.rotation(),
        random.rotation(),
        random.vector(),
        random.vector(),
        random.next(),
      ]
      expectClose(rotation.slerp([], a, b, t), quat.slerp([], a, b, t))
      expectClose([rotation.angleBetween(a, b)], [quat.getAngle(a, b)], 1e-9)
      expectClose(rotation.rotateVector([], v, up, 5 * t), apply(turn(up, 5 * t), v))
      expectClose(
        rotation.toMat3([], rotation.lookAt([], v, up)),
        mat3.fromMat4([], mat4.targetTo([], [0, 0, 0], v, up)),
      )
      expectClose(vec3.transformMat3([], up, rotation.crossMatrix([], v)), vec3.cross([], v, up))
      // Its scratch vector is single precision.
      expectRotation(rotation.between([], v, up), quat.rotationTo([], unit(v), unit(up)), 1e-6)
    })
  })

  it('faces with any front and top', () => {
    const q = rotation.lookAt([], Y, Z, X, Z)
    expectRotation(q, turn(Z, QUARTER))
  })

  it('gives the ratio of lengths with the shortest rotation', () => {
    const q = []
    expectClose(
      [rotation.betweenWithScale(q, [2e200, 0, 0], [0, 5e200, 0]), ...q],
      [2.5, ...turn(Z, QUARTER)],
    )
  })

  it('keeps an axis and its angle continuous through zero and through whole turns', () => {
    const axis = unit([1, 2, 3])
    let angle = -1
    for (let expected = -1; expected < 14; expected += 0.25) {
      angle = rotation.toAxisAngleNear(axis, turn([1, 2, 3], expected), axis, angle)
      expectClose([...axis, angle], [...unit([1, 2, 3]), expected])
    }
  })

  it('counts a half turn as +π about either end of its axis', () => {
    for (const q of [
      [0, 0, 1, 0],
      [0, 0, -1, 0],
      [0, 0, 1, -0],
    ]) {
      expect([rotation.twistAngle(q, Z), rotation.angleAbout(q, Z)]).toEqual([Math.PI, Math.PI])
    }
  })

  it('turns towards a target by a limited step, and stops there', () => {
    expectRotation(rotation.towards([], turn(Z, 1), turn(Z, 6), 0.25), turn(Z, 0.75))
    expectRotation(rotation.towards([], turn(Z, 1), turn(X, 1), 3), turn(X, 1))
  })

  it('checks a matrix for being a rotation', () => {
    const m = mat3.fromQuat([], turn([1, 2, 3], 1))
    const results = [m, scaled(m, -1), scaled(m, 1.001), m.with(0, Number.NaN), mat4.create()].map((x) =>
      rotation.isRotationMatrix(x),
    )
    expect(results).toEqual([true, false, false, false, false])
  })
})

describe('swing and twist', () => {
  it('splits a rotation into the two that made it', () => {
    forAll((random) => {
      const axis = random.vector()
      const [swing, twist] = [
        turn(vec3.cross([], axis, random.vector()), random.between(0, 3)),
        turn(axis, random.between(-3, 3)),
      ]
      const parts = [[], []]
      rotation.swingTwist(...parts, quat.multiply([], swing, twist), axis)
      expectRotation(parts[0], swing)
      expectRotation(parts[1], twist)
    })
  })

  it.each([
    [0.3, 0.1, -0.5, 0.5, 0.3, 0.1],
    [2, -1, -0.5, 0.5, 1, -0.5],
    [0, 3, -3, 0, 0, -3],
    [0, -3.1, 3, 3.3, 0, -3.1],
  ])('limits a swing of %d and a twist of %d to [%d, %d]', (swing, twist, min, max, swingLeft, twistLeft) => {
    const limited = rotation.limitSwingTwist([], quat.rotateZ([], turn(X, swing), twist), Z, 1, min, max)
    expectRotation(limited, quat.rotateZ([], turn(X, swingLeft), twistLeft))
  })

  it('gains a roll that is continuous over many turns', () => {
    for (const vector of [
      [1, 0, 0.5],
      [1, 0, -0.5],
    ]) {
      for (let angle = -20; angle < 20; angle += 0.01) {
        expectClose(
          [rotation.slewTwist(vector, Z, angle + 0.01)],
          [rotation.slewTwist(vector, Z, angle)],
          0.03,
        )
      }
    }
  })

  it('encloses a spherical cap in a full turn, and half of it in a half turn', () => {
    const cap = 2 * Math.PI * (1 - Math.sin(0.6))
    const vector = [Math.cos(0.6), 0, Math.sin(0.6)]
    expectClose(
      [2 * Math.PI, Math.PI].map((angle) => rotation.slewSolidAngle(vector, Z, angle)),
      [cap, cap / 2],
    )
  })
})

describe('sets of rotations', () => {
  it('aligns a single pair, or parallel ones, by the shortest arc', () => {
    expectRotation(rotation.align([], [X, [2, 0, 0]], [Y, [0, 3, 0]]), turn(Z, QUARTER))
    expectClose(apply(rotation.align([], [[1, 2, 2]], [[-1, -2, -2]]), [1, 2, 2]), [-1, -2, -2])
  })

  it('aligns vectors of any size, by a half turn too', () => {
    const q = turn([1, 2, 3], Math.PI)
    expectRotation(
      rotation.align(
        [],
        [X, Y].map((v) => scaled(v, 1e-200)),
        [X, Y].map((v) => scaled(apply(q, v), 1e200)),
      ),
      q,
    )
  })

  it('takes the mean across the half turn, into one of its inputs', () => {
    const a = turn(Z, 3)
    expectRotation(rotation.mean(a, [a, turn(Z, -3), turn(X, 1)], [1, 1, 0]), [0, 0, 1, 0])
  })

  it('refuses empty sets and mismatched lengths', () => {
    expect(() => rotation.mean([], [])).toThrow(/`quats`/)
    expect(() => rotation.mean([], [IDENTITY], [1, 1])).toThrow(/`weights`/)
    expect(() => rotation.mean([], [IDENTITY], [-1])).toThrow(/`weights`/)
    expect(() => rotation.mean([], [IDENTITY], [0])).toThrow(/`weights`/)
    expect(() => rotation.align([], [], [])).toThrow(/`fromVectors`/)
    expect(() => rotation.align([], [X], [X, Y])).toThrow(/`toVectors`/)
    expect(() => rotation.align([], [[0, 0, 0]], [X])).toThrow(/zero/)
    expect(() => rotation.random([], () => 2)).toThrow(/`generator`/)
  })

  it('draws rotations evenly', () => {
    const { next } = createRandom(1)
    const draws = Array.from({ length: 20_000 }, () => rotation.random([], next))
    // The share of all rotations within an angle θ of any one is (θ − sin θ) / π.
    for (const centre of [IDENTITY, turn([1, 2, 3], 2), turn(X, Math.PI)]) {
      const within = (angle) => draws.filter((q) => quat.getAngle(q, centre) < angle).length / draws.length
      expectClose(
        [1, 2, 3].map(within),
        [1, 2, 3].map((angle) => (angle - Math.sin(angle)) / Math.PI),
        0.012,
      )
    }
  })
})
