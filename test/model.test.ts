import { expect, it } from 'vitest'
import { rounds } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { FEATURES } from './model/features.js'
import { createRun } from './model/run.js'

let lastSeed = 0

describeSetups('random edits against a naive model', (createScene, oneStepTolerance) => {
  // Rounding builds up over hundreds of edits, in trees that are several units across.
  const tolerance = 200 * oneStepTolerance
  const tally = new Map()
  // Each setup gets seeds of its own, which tries three times as many scenes in the same time.
  const seeds = Array.from({ length: rounds(12) }, () => ++lastSeed)

  it.each(seeds)('agree for seed %d', (seed) => {
    createRun(FEATURES, { seed, createScene, tolerance, tally }).play(150)
  })

  it('made every kind of edit, and checked every promise', () => {
    expect(tally.size).toBeGreaterThan(FEATURES.length)
    expect([...tally].filter(([, times]) => times < 3)).toEqual([])
  })
})
