import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { SETUPS } from '#testing/scene.js'

const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
const PROBE = fileURLToPath(new URL('probes/moved-garbage.js', import.meta.url))
const CASES = [...SETUPS.map((setup) => ({ ...setup, ids: 'plain' })), { ...SETUPS[0], ids: 'versioned' }]

it.each(CASES)('makes no garbage in tracking moves on $name with $ids ids', ({ options, ids }) => {
  const output = execFileSync(process.execPath, [...FLAGS, PROBE, JSON.stringify(options), ids])
  expect(Number(output)).toBeLessThan(1)
})
