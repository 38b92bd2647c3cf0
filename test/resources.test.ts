/** Each probe runs the built package in a process of its own. None of them reads a clock. */
import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, it } from 'vitest'
import { SETUPS } from '#testing/scene.js'

/** Compiling on the main thread makes the moment of optimisation, and so the result, repeatable. */
const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']

async function probe(script, ...args) {
  const file = fileURLToPath(new URL(`probes/${script}`, import.meta.url))
  return JSON.parse((await promisify(execFile)(process.execPath, [...FLAGS, file, ...args])).stdout)
}

const atLeast = (limit, figures) =>
  Object.fromEntries(Object.entries(figures).filter(([, figure]) => !(figure < limit)))

it('makes no garbage in any core function with input of a fixed size', async () => {
  const { control, ...bytes } = await probe('core-garbage.js')
  expect(control).toBeGreaterThan(16)
  expect(atLeast(1, bytes)).toEqual({})
})

it.each(SETUPS)(
  'makes no garbage in an update, a sync, a solve or a setter on $name',
  async ({ options }) => {
    expect(atLeast(1, await probe('plugin-garbage.js', JSON.stringify(options)))).toEqual({})
  },
)

it('stays flat over a million spawns and removals, and lets a finished world go', async () => {
  const { kept, growth } = await probe('memory.js')
  expect(kept).toEqual({ live: true, deleted: false, reset: false })
  // A leak of one pointer for each tree of 50 would exceed this.
  expect(growth).toBeLessThan(100_000)
})

it('does four times the work for a hierarchy four times the size', async () => {
  expect(atLeast(4.2, await probe('work.js'))).toEqual({})
})
