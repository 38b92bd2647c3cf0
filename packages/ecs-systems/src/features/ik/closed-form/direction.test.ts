import { expect, it } from 'vitest'
import { createRandom } from '#testing/numbers.js'
import { setDirection } from './direction.js'
import { createLine } from './lines.js'

const line = createLine()

it('agrees with atan2 to rounding, at any length and along the axes', () => {
  const random = createRandom(1)
  const directions = Array.from({ length: 5000 }, (_, i) => random.vector(10 ** ((i % 41) - 20), 2))
  for (const x of [-1, -1e-17, 0, 1e-17, 1]) directions.push([x, 1], [x, -1], [1, x], [-1, x])
  const errors = directions.flatMap(([x, y]) => {
    setDirection(line, { x, y })
    const angle = Math.atan2(y, x)
    return [
      2 * Math.sin((line.angle - angle) / 2),
      line.cosine - Math.cos(angle),
      line.sine - Math.sin(angle),
    ]
  })
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(2e-15)
})

it('takes no turn for no direction', () => {
  setDirection(line, { x: 0, y: 0 })
  expect(line).toMatchObject({ cosine: 1, sine: 0, angle: 0 })
})
