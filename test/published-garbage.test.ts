import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { SETUPS } from '#testing/scene.js'

const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
const PROBE = fileURLToPath(new URL('probes/published-garbage.js', import.meta.url))

describe.each([
  ['publishing, receiving and syncing a frame', []],
  ['syncs that skip what is still', ['tracked']],
])('%s', (_, more) => {
  it.each(SETUPS)('makes no garbage on $name', ({ options }) => {
    const bytes = execFileSync(process.execPath, [...FLAGS, PROBE, JSON.stringify(options), ...more])
    expect(Number(bytes)).toBeLessThan(1)
  })
})
