import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'

it('makes no garbage in solving a tree, or in following targets that share joints', async () => {
  const bytes = Object.entries(await runProbe('tree-garbage.js'))
  expect(bytes).toHaveLength(4)
  expect(bytes.filter(([, figure]) => !(figure < 1))).toEqual([])
}, 60_000)
