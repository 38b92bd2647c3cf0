import { describe, expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'
import { SETUPS } from '#testing/scene.js'

describe.each([
  ['publishing, receiving and syncing a frame', []],
  ['syncs that skip what is still', ['tracked']],
])('%s', (_, more) => {
  it.each(SETUPS)('makes no garbage on $name', async ({ options }) => {
    const bytes = await runProbe('published-garbage.js', JSON.stringify(options), ...more)
    expect(bytes).toBeLessThan(1)
  })
})
