/** Each probe runs the built package in a process of its own. None of them reads a clock. */

import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'
import { SETUPS } from '#testing/scene.js'

const atLeast = (limit, figures) =>
  Object.fromEntries(Object.entries(figures).filter(([, figure]) => !(figure < limit)))

it('makes no garbage in any core function with input of a fixed size', async () => {
  const { control, ...bytes } = await runProbe('core-garbage.js')
  expect(control).toBeGreaterThan(16)
  expect(atLeast(1, bytes)).toEqual({})
})

it.each(SETUPS)(
  'makes no garbage in an update, a sync, a solve or a setter on $name',
  async ({ options }) => {
    expect(atLeast(1, await runProbe('plugin-garbage.js', JSON.stringify(options)))).toEqual({})
  },
)

it('stays flat over a million spawns and removals, and lets a finished world go', async () => {
  const { kept, growth } = await runProbe('memory.js')
  expect(kept).toEqual({ live: true, deleted: false, reset: false })
  // A leak of one pointer for each tree of 50 would exceed this.
  expect(growth).toBeLessThan(100_000)
})

it('does four times the work for a hierarchy four times the size', async () => {
  expect(atLeast(4.2, await runProbe('work.js'))).toEqual({})
})
