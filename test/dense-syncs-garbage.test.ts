import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { SETUPS } from '#testing/scene.js'

const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
const PROBE = fileURLToPath(new URL('probes/dense-syncs-garbage.js', import.meta.url))

it.each(SETUPS)('makes no garbage in a frame of particles and live instances on $name', ({ options }) => {
  expect(Number(execFileSync(process.execPath, [...FLAGS, PROBE, JSON.stringify(options)]))).toBeLessThan(1)
})
