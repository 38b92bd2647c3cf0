import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'
import { SETUPS } from '#testing/scene.js'

it.each(SETUPS)("makes no garbage in a crowd's update on $name", async ({ options }) => {
  const bytes = await runProbe('crowd-garbage.js', JSON.stringify(options))
  expect(bytes).toBeLessThan(1)
})
