import { expect, it } from 'vitest'
import { rounds } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { FEATURES } from './model/features.js'
import { createRun } from './model/run.js'

const seeds = Array.from({ length: rounds(12) }, (_, i) => i + 1)

describeSetups('random edits against a naive model', (createScene, oneStepTolerance) => {
  // Rounding builds up over hundreds of edits, in trees that are several units across.
  const tolerance = 200 * oneStepTolerance
  const tally = new Map()

  it.each(seeds)('agree for seed %d', (seed) => {
    createRun(FEATURES, { seed, createScene, tolerance, tally }).play(200)
  })

  it('made every kind of edit, and checked every promise', () => {
    expect(tally.size).toBeGreaterThan(FEATURES.length)
    expect([...tally].filter(([, times]) => times < 5)).toEqual([])
  })
})
