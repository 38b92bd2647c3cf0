import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'
import { SETUPS } from '#testing/scene.js'

const CASES = [...SETUPS.map((setup) => ({ ...setup, ids: 'plain' })), { ...SETUPS[0], ids: 'versioned' }]

it.each(CASES)('makes no garbage in tracking moves on $name with $ids ids', async ({ options, ids }) => {
  const bytes = await runProbe('moved-garbage.js', JSON.stringify(options), ids)
  expect(bytes).toBeLessThan(1)
})
