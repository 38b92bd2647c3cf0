import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'

const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
const PROBE = fileURLToPath(new URL('probes/tracking-garbage.js', import.meta.url))

it('makes no garbage while arms track', () => {
  expect(JSON.parse(execFileSync(process.execPath, [...FLAGS, PROBE], { encoding: 'utf8' }))).toBeLessThan(1)
})
