// What both kernels read in the columns. These numbers are saved, so they never change.

/** An easing's code is the sum of a curve and a side. */
export const LINEAR = 0
export const SMOOTHSTEP = 4
export const QUAD = 8
export const CUBIC = 12
export const QUART = 16
export const QUINT = 20
export const SINE = 24
export const EXPO = 28
export const CIRC = 32
export const BACK = 36
export const ELASTIC = 40
export const BOUNCE = 44

export const IN = 0
export const OUT = 1
export const IN_OUT = 2
export const SIDE_BITS = 3

/** The values of `yoyo`. */
export const ONE_WAY = 0
export const WAY_OUT = 1
export const WAY_BACK = 2

/** The `repeat` of a tween that never ends. */
export const ENDLESS = -1

/** The share of a run that may be missing at its end: rounding in the sum of steps must not cost a frame. */
export const SLACK = 1e-9
