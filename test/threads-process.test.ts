import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'

const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
const PROBE = fileURLToPath(new URL('probes/threads.js', import.meta.url))

it("ends a dropped world's workers, makes no garbage on threads, and lets Node exit", () => {
  expect(Number(execFileSync(process.execPath, [...FLAGS, PROBE], { timeout: 200_000 }))).toBeLessThan(1)
})
