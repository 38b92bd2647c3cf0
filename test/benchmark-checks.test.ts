import { expect, it } from 'vitest'
import { checkAgreement } from '../bench/harness/report'

it('accepts results that agree to within the tolerance', () => {
  expect(() => checkAgreement('Trees', [1, 2], [1, 2.0001], 2e-4)).not.toThrow()
})

it.each([
  ['differ', [1, 2], [1, 2.001], /differ by/],
  ['are missing', [], [], /0 results/],
  ['are too few', [1], [1, 2], /1 results against 2/],
  ['are NaN', [NaN, 2], [1, 2], /not finite/],
  ['were NaN before they went through JSON', [null], [0], /not finite/],
])('refuses results that %s', (_, ours, theirs, message) => {
  expect(() => checkAgreement('Trees', ours, theirs, 2e-4)).toThrow(message)
})
