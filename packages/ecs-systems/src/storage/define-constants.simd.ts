// Runs once for a world, when the scene's kernels are loaded.
import { scratch } from './addresses.generated'
import {
  ATANC,
  COSINE,
  HALF,
  INVERSE_PI,
  LANE_BITS,
  NEARLY_ONE,
  ONE,
  PI,
  QUARTER_PI_SQUARED,
  ROUNDING_SHIFT,
  SIGN_BIT,
  SINC,
  SLOW_SQUARED,
  SMALL_SQUARED,
  TWO,
} from './constants.simd'

function define(index: i32, value: v128): void {
  v128.store(scratch.constants + (index << 4), value)
}

function defineFour(index: i32, a: f32, b: f32, c: f32, d: f32): void {
  define(index, f32x4.splat(a))
  define(index + 1, f32x4.splat(b))
  define(index + 2, f32x4.splat(c))
  define(index + 3, f32x4.splat(d))
}

define(ONE, f32x4.splat(1))
define(TWO, f32x4.splat(2))
define(SIGN_BIT, i32x4.splat(1 << 31))
define(LANE_BITS, i32x4(1, 2, 4, 8))
define(QUARTER_PI_SQUARED, f32x4.splat(<f32>((Math.PI * Math.PI) / 4)))
define(SLOW_SQUARED, f32x4.splat(6e-8))
define(SMALL_SQUARED, f32x4.splat(0.02))
define(HALF, f64x2.splat(0.5))
define(PI, f64x2.splat(Math.PI))
define(INVERSE_PI, f64x2.splat(1 / Math.PI))
// Adding 1.5·2⁵² leaves a whole number in the low bits of a double.
define(ROUNDING_SHIFT, f64x2.splat(6755399441055744))
// A duration is rounded to single precision, which must not cost a tween an extra frame.
define(NEARLY_ONE, f64x2.splat(1 - 2e-7))
defineFour(SINC, -0.1666666596, 0.008333241864, -0.0001982270294, 2.634638034e-6)
defineFour(COSINE, -0.5, 0.04166666608, -0.001388881232, 2.478605179e-5)
define(COSINE + 4, f32x4.splat(-2.654507331e-7))
defineFour(ATANC, -0.3333328613, 0.1999117775, -0.1402299055, 0.0851516165)
