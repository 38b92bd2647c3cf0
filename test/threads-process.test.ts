import { expect, it } from 'vitest'
import { runProbe } from '#testing/run-probe.js'

it("ends a dropped world's workers, makes no garbage on threads, and lets Node exit", async () => {
  expect(await runProbe('threads.js')).toBeLessThan(1)
})
