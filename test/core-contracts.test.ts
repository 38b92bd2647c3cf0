import * as core from 'bitecs-transform/core'
import fc from 'fast-check'
import { mat3, mat4, quat2 } from 'gl-matrix'
import { describe, expect, it } from 'vitest'
import { SIGNATURES } from '#testing/core-signatures.js'
import { createRandom, expectClose, rounds } from '#testing/numbers.js'

const functions = Object.fromEntries(
  Object.entries(core).flatMap(([space, members]) =>
    Object.entries(members).map(([name, run]) => [`${space}.${name}`, run]),
  ),
)
const isOutput = (kind) => /\d/.test(kind)
const check = (arbitraries, test) =>
  fc.assert(fc.property(...arbitraries, test), { seed: 1, numRuns: rounds(40) })

/** Ordinary input, in numbers that single precision holds exactly. */
function sample(kind, random) {
  const value = {
    v: () => random.vector(2),
    d: () => random.vector(5),
    q: () => random.vector(1, 4),
    x: () => random.between(-7, 7),
    p: () => random.between(0.1, 3),
    m: () => mat3.fromQuat([], random.rotation()),
    M: () => mat4.fromRotationTranslation([], random.rotation(), random.vector(3)),
    Q: () => quat2.fromRotationTranslation([], random.rotation(), random.vector(3)),
    T: () => random.vector(1, 81),
    o: () => random.pick(['XYZ', 'zyx', 'ZYZ', 'xzx']),
    f: () => random.pick(['local', 'parent']),
  }[kind]()
  return Array.isArray(value) ? value.map(Math.fround) : value
}

it('covers every function that has no test of its own contract', () => {
  expect(
    Object.keys(functions)
      .filter((name) => !SIGNATURES[name])
      .sort(),
  ).toEqual([
    'compound.fixed',
    'compound.follower',
    'compound.followerAxes',
    'line.rotatePoints',
    'rotation.align',
    'rotation.isRotationMatrix',
    'rotation.mean',
    'rotation.pack',
    'rotation.random',
    'rotation.unpack',
    'screw.create',
    'screw.fromMatrix',
    'screw.toMatrix',
    'spline.create',
    'spline.sample',
  ])
})

describe.each(Object.entries(SIGNATURES))('%s', (name, signature) => {
  const kinds = signature.split(' ')
  const sizes = kinds.filter(isOutput).map(Number)
  const inputKinds = kinds.slice(sizes.length)
  const inputs = fc.nat().map((seed) => {
    const random = createRandom(seed)
    return inputKinds.map((kind) => sample(kind, random))
  })

  /** Everything that a call gives, as one list. */
  function call(args, outs = sizes.map(() => [])) {
    const returned = functions[name](...outs, ...args)
    if (typeof returned === 'object') expect(returned).toBe(outs[0])
    const written = outs.flatMap((out, i) => Array.from(out).slice(0, sizes[i]))
    return ['number', 'boolean'].includes(typeof returned) ? [...written, Number(returned)] : written
  }

  it('gives the same for all three types of array, and leaves its input', () => {
    check([inputs], (args) => {
      const before = structuredClone(args)
      const expected = call(args)
      expect(args).toEqual(before)
      for (const Type of [Float64Array, Float32Array]) {
        const actual = call(
          args.map((arg) => (Array.isArray(arg) ? Type.from(arg) : arg)),
          sizes.map((size) => new Type(size)),
        )
        expectClose(Type.from(actual), Type.from(expected), 0)
      }
    })
  })

  if (sizes.length > 0) {
    it('lets each output be each input', () => {
      check([inputs], (args) => {
        for (const out of sizes.keys()) {
          for (const [i, arg] of args.entries()) {
            if (!Array.isArray(arg)) continue
            const shared = [...arg]
            expectClose(
              call(
                args.with(i, shared),
                sizes.map((_, k) => (k === out ? shared : [])),
              ),
              call(args),
              0,
            )
          }
        }
      })
    })
  }

  it('refuses each bad argument by name, before it writes', () => {
    const [good] = fc.sample(inputs, { seed: 1, numRuns: 1 })
    for (const [i, arg] of good.entries()) {
      const bad = Array.isArray(arg)
        ? [arg.with(1, Number.NaN), arg.with(0, -Infinity), arg.slice(1), null]
        : [Number.NaN, 'xXz', null]
      if (inputKinds[i] === 'd' && !name.endsWith('Through')) bad.push([0, 0, 0])
      for (const value of bad) {
        const outs = sizes.map(() => [])
        expect(() => call(good.with(i, value), outs)).toThrow(
          expect.objectContaining({ name: 'RangeError', message: expect.stringMatching(/^`\w+` must be/) }),
        )
        expect(outs.flat()).toEqual([])
      }
    }
  })

  it('never gives NaN for finite input, however extreme', () => {
    const number = fc.oneof(
      fc.constantFrom(0, -0, 1, -1, Math.PI, 1e-320, 1e-160, 1e160, -1e308),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
    )
    check([inputs, fc.array(number, { minLength: 20, maxLength: 20 })], (args, extremes) => {
      const extreme = (arg) => (Array.isArray(arg) ? arg.map(() => extremes.pop()) : extremes.pop())
      try {
        expect(
          call(args.map((arg, i) => ('vdqxp'.includes(inputKinds[i]) ? extreme(arg) : arg))),
        ).not.toContain(Number.NaN)
      } catch (error) {
        if (!(error instanceof RangeError)) throw error
      }
    })
  })
})
