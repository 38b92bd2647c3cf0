import * as core from 'bitecs-transform/core'
import { SIGNATURES } from '../support/core-signatures.js'
import { bytesPerCall } from './bytes-per-call.js'

const SAMPLES = {
  v: [0.1, 0.2, 0.3],
  d: [1.5, -2.5, 0.5],
  q: [0.1, -0.5, 0.3, 0.8],
  m: [0.6, 0.8, 0, -0.8, 0.6, 0, 0, 0, 1],
  M: [0.6, 0.8, 0, 0, -0.8, 0.6, 0, 0, 0, 0, 1, 0, 1.5, 2, 3, 1],
  Q: [0.6, 0, 0, 0.8, 0.1, 0.2, 0.3, 0.4],
  T: new Array(81).fill(0.5),
  x: 0.7,
  p: 0.3,
  o: 'XYZ',
  f: 'parent',
}
const TYPES = [Array, Float32Array, Float64Array]

function argument(kind, Type) {
  const value = SAMPLES[kind] ?? new Array(Number(kind)).fill(0.5)
  return Array.isArray(value) ? Type.from(value) : value
}

const calls = Object.entries(SIGNATURES).map(([name, signature]) => [
  name,
  (Type) => signature.split(' ').map((kind) => argument(kind, Type)),
])
const path = core.spline.create([0, 1, 2], [SAMPLES.q, [0, 0, 0, 1], [0, 1, 0, 1]])
calls.push(
  ['spline.sample', (Type) => [argument('4', Type), path, 0.7]],
  ['screw.fromMatrix', (Type) => [core.screw.create(), argument('M', Type)]],
  ['screw.toMatrix', (Type) => [argument('16', Type), core.screw.fromMatrix(core.screw.create(), SAMPLES.M)]],
  ['rotation.pack', (Type) => [argument('q', Type)]],
  ['rotation.unpack', (Type) => [argument('4', Type), 0xdff7fd00]],
  ['rotation.isRotationMatrix', (Type) => [argument('m', Type)]],
  ['rotation.random', (Type) => [argument('4', Type), () => 0.3]],
)

const kept = []
const result = {
  control: bytesPerCall((count) => {
    for (let i = 0; i < count; i++) kept[0] = [i, i]
  }, 3000),
}
for (const [name, createArguments] of calls) {
  const argumentsByType = TYPES.map(createArguments)
  const list = argumentsByType[0].map((_, i) => `args[${i}]`)
  // Each function gets a call site of its own, as it has in a user's program.
  const createLoop = new Function(
    'core',
    'all',
    'sink',
    `const run = core.${name}
    return (count) => { for (let i = 0; i < count; i++) { const args = all[i % 3]; sink[0] = typeof run(${list}) === 'number' } }`,
  )
  const bytes = bytesPerCall(createLoop(core, argumentsByType, new Float64Array(1)), 3000)
  // V8 boxes the fraction that any function returns, unless it inlines the call.
  const returnsNumber =
    typeof new Function('core', `return core.${name}`)(core)(...argumentsByType[0]) === 'number'
  result[name] = returnsNumber ? Math.max(bytes - 16, 0) : bytes
}
console.log(JSON.stringify(result))
