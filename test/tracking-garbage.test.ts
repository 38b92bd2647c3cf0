import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'

it('makes no garbage while arms track', async () => {
  expect(await runProbe('tracking-garbage.js')).toBeLessThan(1)
})
