import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'

/** Compiling on the main thread makes the moment of optimisation, and so the result, repeatable. */
const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']

function run(script, ...args) {
  const file = fileURLToPath(new URL(`garbage/${script}`, import.meta.url))
  return JSON.parse(execFileSync(process.execPath, [...FLAGS, file, ...args], { encoding: 'utf8' }))
}

const allocating = (bytes) => Object.fromEntries(Object.entries(bytes).filter(([, each]) => each >= 1))

it('makes no garbage in any core function with input of a fixed size', () => {
  const { control, ...bytes } = run('core.js')
  expect(control).toBeGreaterThan(16)
  expect(allocating(bytes)).toEqual({})
})
