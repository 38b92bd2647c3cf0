import { reply } from '../harness/isolate'
import { summarize } from '../harness/measure'
import { createInputs, PAIRS } from './pairs'

const inputs = createInputs(1000)
const out = new Float32Array(16)
const { ours, theirs } = PAIRS[process.argv[2]]

// Written twice, so that each side has a call site of its own.
const loops = [
  (): void => {
    for (let i = 0; i < inputs.length; i++) ours(out, inputs[i])
  },
  (): void => {
    for (let i = 0; i < inputs.length; i++) theirs(out, inputs[i])
  },
]

// Taking turns spreads any change in the machine's speed over both.
const samples: number[][] = [[], []]
for (let round = 0; round < 6000; round++) {
  const start = performance.now()
  loops[round % 2]()
  if (round >= 3000) samples[round % 2].push((1e6 * (performance.now() - start)) / inputs.length)
}

reply(
  [ours, theirs].map((call, side) => ({
    nanoseconds: summarize(samples[side]).median,
    results: inputs.slice(0, 50).flatMap((input) => {
      call(out, input)
      // A quaternion and its negative are the same rotation.
      return Array.from(out, (x) => (out[0] < 0 ? -x : x))
    }),
  })),
)
