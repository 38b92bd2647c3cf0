import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'
import { SETUPS } from '#testing/scene.js'

it.each(SETUPS)('makes no garbage in an update with followers on $name', async ({ options }) => {
  expect(await runProbe('follow-garbage.js', JSON.stringify(options))).toBeLessThan(1)
})
