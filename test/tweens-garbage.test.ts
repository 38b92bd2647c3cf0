import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'
import { SETUPS } from '#testing/scene.js'

it.each(SETUPS)('makes no garbage in an update with repeating tweens on $name', async ({ options }) => {
  expect(await runProbe('tweens-garbage.js', JSON.stringify(options))).toBeLessThan(1)
})
