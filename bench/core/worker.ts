import { reply } from '../harness/isolate'
import { measure } from '../harness/measure'
import { createInputs, PAIRS } from './pairs'

const COUNT = 1000

const call = PAIRS[process.argv[2]][process.argv[3] as 'ours' | 'theirs']
const inputs = createInputs(COUNT)
const out = new Float32Array(16)
const timing = measure(
  () => {
    for (let i = 0; i < COUNT; i++) call(out, inputs[i])
  },
  10,
  300,
)
const results = inputs.slice(0, 50).flatMap((input) => {
  call(out, input)
  // A quaternion and its negative are the same rotation.
  return Array.from(out, (x) => x * Math.sign(out[0]))
})
reply({ nanoseconds: (timing.median * 1e6) / COUNT, results })
