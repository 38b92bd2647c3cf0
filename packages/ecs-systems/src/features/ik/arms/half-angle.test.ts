import { expect, it } from 'vitest'
import { loadHalfAngle } from './half-angle.js'

it("gives the engine's sine and cosine of half an angle, up to one sign", () => {
  let worst = 0
  for (let angle = -40; angle < 40; angle += 0.0013) {
    const pair = Float64Array.of(angle, 0)
    loadHalfAngle(pair, 0)
    const [sine, cosine] = [Math.sin(angle / 2), Math.cos(angle / 2)]
    const sign = Math.sign(pair[0] * sine + pair[1] * cosine)
    worst = Math.max(worst, Math.abs(sign * pair[0] - sine), Math.abs(sign * pair[1] - cosine))
  }
  expect(worst).toBeLessThan(5e-16)
})
