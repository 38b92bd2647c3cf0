import { reject } from '#core/checks.js'
import type { Easing } from '../tweens/slerp.js'
import {
  BACK,
  BOUNCE,
  CIRC,
  CUBIC,
  ELASTIC,
  EXPO,
  IN,
  IN_OUT,
  LINEAR,
  OUT,
  QUAD,
  QUART,
  QUINT,
  SIDE_BITS,
  SINE,
  SMOOTHSTEP,
} from './codes.js'

/**
 * How a tween's progress follows its time: an easing of `slerpTo`, or one of Robert Penner's, such as
 * `'easeOutBack'`. A function runs outside the SIMD kernel, and is saved as linear.
 */
export type TweenEasing =
  | Easing
  | `ease${'In' | 'Out' | 'InOut'}${'Quad' | 'Cubic' | 'Quart' | 'Quint' | 'Sine' | 'Expo' | 'Circ' | 'Back' | 'Elastic' | 'Bounce'}`

const SIDES = { easeIn: IN, easeOut: OUT, easeInOut: IN_OUT }
const CURVES = {
  Quad: QUAD,
  Cubic: CUBIC,
  Quart: QUART,
  Quint: QUINT,
  Sine: SINE,
  Expo: EXPO,
  Circ: CIRC,
  Back: BACK,
  Elastic: ELASTIC,
  Bounce: BOUNCE,
}

function listCodes(): Map<unknown, number> {
  const codes = new Map<unknown, number>().set('linear', LINEAR).set('smoothstep', SMOOTHSTEP)
  for (const [prefix, side] of Object.entries(SIDES)) {
    codes.set(prefix, CUBIC + side)
    for (const [suffix, curve] of Object.entries(CURVES)) codes.set(prefix + suffix, curve + side)
  }
  return codes
}

const CODES = /* @__PURE__ */ listCodes()

export function isEasingCode(code: number): boolean {
  return [...CODES.values()].includes(code)
}

export function easingCode(easing: TweenEasing): number {
  if (typeof easing === 'function') return LINEAR
  return (
    CODES.get(easing) ??
    reject(
      'easing',
      `a function, 'linear', 'smoothstep', or 'easeIn', 'easeOut' or 'easeInOut', alone or followed by one of ${Object.keys(CURVES).join(', ')}`,
      easing,
    )
  )
}

/** Applies the form of a curve that eases in to `share[0]`. Two curves are wider when they ease both ways. */
function easeIn(share: Float64Array, curve: number, bothWays: boolean): void {
  const x = share[0]
  if (x === 0 || x === 1) return
  if (curve === SMOOTHSTEP) share[0] = x * x * (3 - 2 * x)
  else if (curve === QUAD) share[0] = x * x
  else if (curve === CUBIC) share[0] = x * x * x
  else if (curve === QUART) share[0] = x * x * x * x
  else if (curve === QUINT) share[0] = x * x * x * x * x
  else if (curve === SINE) share[0] = 1 - Math.cos((x * Math.PI) / 2)
  else if (curve === CIRC) share[0] = 1 - Math.sqrt((1 - x) * (1 + x))
  else if (curve === BACK) share[0] = x * x * (x + (bothWays ? 1.70158 * 1.525 : 1.70158) * (x - 1))
  else if (curve === EXPO || curve === ELASTIC) {
    share[0] = Math.exp(10 * Math.LN2 * (x - 1))
    if (curve === ELASTIC) share[0] *= Math.cos((2 * Math.PI * (x - 1)) / (bothWays ? 0.45 : 0.3))
  } else if (curve === BOUNCE) {
    const s = 2.75 * (1 - x)
    if (s < 1) share[0] = 1 - s * s
    else if (s < 2) share[0] = (s - 1) * (2 - s)
    else if (s < 2.5) share[0] = (s - 2) * (2.5 - s)
    else share[0] = (s - 2.5) * (2.75 - s)
  }
}

/** Turns `share[0]` from a share of the time into a share of the way. */
export function ease(share: Float64Array, code: number): void {
  const side = code & SIDE_BITS
  const bothWays = side === IN_OUT
  const mirrored = side === OUT || (bothWays && share[0] >= 0.5)
  if (mirrored) share[0] = 1 - share[0]
  if (bothWays) share[0] *= 2
  easeIn(share, code - side, bothWays)
  if (bothWays) share[0] /= 2
  if (mirrored) share[0] = 1 - share[0]
}
