import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'

it('makes no garbage in a getter or a setter, with several worlds and kinds of array', async () => {
  const bytes = Object.entries(await runProbe('call-garbage.js'))
  expect(bytes).not.toEqual([])
  expect(bytes.filter(([, figure]) => !(figure < 1))).toEqual([])
})
