/** Every export that writes to a caller's array refuses one that cannot take the result. */
import * as plugin from 'bitecs-transform'
import * as core from 'bitecs-transform/core'
import { mat3, mat4, quat2 } from 'gl-matrix'
import { Matrix4, Quaternion, Vector3 } from 'three'
import { describe, expect, it } from 'vitest'
import { SIGNATURES } from '#testing/core-signatures.js'
import { X, Y, Z } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'

const functions = Object.fromEntries([
  ...Object.entries(plugin),
  ...Object.entries(core).flatMap(([space, members]) =>
    Object.entries(members).map(([name, run]) => [`${space}.${name}`, run]),
  ),
])

const Q = [0.1, 0.2, 0.3, 0.9]
const M = mat4.fromXRotation([], 1)

/** Directions near each other take the fast paths, and tiny or opposite ones the careful paths. */
function listCoreInputs(kinds, size) {
  const byKind = (i) => ({
    v: [1, i, 2],
    d: [(-1) ** (size < 1 ? i : 0) * size, (size * i) / 10, size / 2],
    q: Q.map((x, k) => size * (x + (i * k) / 10)),
    x: size < 1 ? 0.5 : 0,
    p: 0.5,
    m: mat3.create(),
    M,
    Q: quat2.create(),
    T: new Float64Array(81),
    o: 'XYZ',
    f: 'local',
  })
  return kinds.map((kind, i) => byKind(i)[kind])
}

const { world, spawn } = createScene()
const [base, chained] = [spawn(), spawn()]
const joint = spawn({ parent: base })
plugin.addJoint(world, joint, { axis: Z })
plugin.addRotationChain(world, chained, { axes: 'fixed', steps: [{ axis: Z }] })
plugin.setMorphWeights(world, joint, [0.5, 1])
const chain = plugin.createIkChain(world, { base, tip: joint })

/** The name, the length of each output, and the other arguments. */
const CALLS = [
  ...Object.entries(SIGNATURES).flatMap(([name, signature]) => {
    const kinds = signature.split(' ')
    const sizes = kinds.map(Number).filter(Boolean)
    const inputs = [1, 1e-80].map((size) => listCoreInputs(kinds.slice(sizes.length), size))
    return sizes.length > 0 ? inputs.map((args) => [name, sizes, args]) : []
  }),
  ['compound.fixed', [4], [[Q]]],
  ['compound.follower', [4], [[Q]]],
  ['line.rotatePoints', [6], [[...X, ...Y], X, Z, 1]],
  ['rotation.align', [4], [[X], [Y]]],
  ['rotation.mean', [4], [[Q]]],
  ['rotation.random', [4], [() => 0.5]],
  ['rotation.unpack', [4], [core.rotation.pack(Q)]],
  ['screw.toMatrix', [16], [core.screw.create()]],
  ['spline.sample', [4], [core.spline.create([0, 1], [Q, Q]), 0.5]],
  ...Object.entries({
    getPosition: 3,
    getRotation: 4,
    getScale: 3,
    getLocalMatrix: 16,
    getWorldPosition: 3,
    getWorldRotation: 4,
    getWorldScale: 3,
    getWorldMatrix: 16,
    getAxisAngle: 3,
    getMorphWeights: 2,
  }).map(([name, size]) => [name, [size], [world, joint]]),
  ...['convertPoint', 'convertVector', 'convertDirection'].map((name) => [
    name,
    [3],
    [world, joint, X, 'local', 'world'],
  ]),
  ['getEuler', [3], [world, joint, 'XYZ']],
  ['getChainLine', [3, 3], [world, chained, 0]],
  ['getToolVelocity', [6], [chain]],
  ['getJointLine', [3, 3], [world, joint]],
  ['getRootMotion', [3, 4], [world, joint]],
  ['getJacobian', [6], [chain]],
  ['getBlendWeights1D', [3], [[0, 1, 2], 0.5]],
  ['getBlendWeights2D', [2], [[0, 0, 1, 1], 0.5, 0]],
  ['writeSkinPalette', [32], [world, plugin.createSkin(world, [base, joint])]],
]

/** These take their arrays inside a list or an object. */
const WRAPPED = {
  'compound.followerAxes': (...outs) => core.compound.followerAxes(outs, [X, Y], [1, 2]),
  'screw.fromMatrix': (point, direction) =>
    core.screw.fromMatrix({ ...core.screw.create(), point, direction }, M),
}

const listBadOuts = (size) => [
  new Float32Array(size - 1),
  new Float64Array(0),
  new Vector3(),
  new Quaternion(),
  new Matrix4(),
  new DataView(new ArrayBuffer(1000)),
  new ArrayBuffer(1000),
  { x: 0, y: 0, z: 0 },
  'x'.repeat(size),
  null,
  undefined,
  7,
]

it('covers every export whose first parameter is an output', () => {
  const writers = Object.keys(functions).filter((name) => /^[^(]*\(\s*out/.test(String(functions[name])))
  expect(new Set(writers)).toEqual(new Set([...CALLS.map(([name]) => name), ...Object.keys(WRAPPED)]))
})

describe.each([
  ...CALLS.map(([name, sizes, args]) => [name, sizes, (...outs) => functions[name](...outs, ...args)]),
  ...Object.entries(WRAPPED).map(([name, run]) => [name, [3, 3], run]),
])('%s', (_name, sizes, run) => {
  it('grows a plain array, and fills a typed one of just that length', () => {
    const [plain, typed] = [sizes.map(() => []), sizes.map((size) => new Float64Array(size))]
    run(...plain)
    run(...typed)
    expect(typed.map((out) => [...out])).toEqual(plain)
  })

  it('refuses an output that is too short or no array, before it writes', () => {
    for (const [i, size] of sizes.entries()) {
      for (const [k, bad] of listBadOuts(size).entries()) {
        const outs = sizes.map(() => [])
        expect(() => run(...outs.with(i, bad))).toThrow(
          expect.objectContaining({
            name: 'RangeError',
            message: expect.stringMatching(
              `^\`out.*\` must be an array with room for at least ${size} numbers, but is `,
            ),
          }),
        )
        expect(bad).toEqual(listBadOuts(size)[k])
        expect(outs.flat()).toEqual([])
      }
    }
  })
})
