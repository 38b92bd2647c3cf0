import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { SETUPS } from '#testing/scene.js'

const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
const PROBE = fileURLToPath(new URL('probes/crowd-garbage.js', import.meta.url))

it.each(SETUPS)("makes no garbage in a crowd's update on $name", ({ options }) => {
  const output = execFileSync(process.execPath, [...FLAGS, PROBE, JSON.stringify(options)], {
    encoding: 'utf8',
  })
  expect(JSON.parse(output)).toBeLessThan(1)
})
