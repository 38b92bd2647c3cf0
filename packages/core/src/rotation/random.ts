import { write } from '../arguments.js'
import { reject } from '../checks.js'
import type { Numbers } from '../types.js'

const quat = new Float64Array(4)

/**
 * A rotation drawn evenly from all rotations.
 *
 * @param generator - Gives numbers spread evenly over [0, 1), as `Math.random` does. It is called three times.
 * @throws RangeError if it gives anything else.
 */
export function random<Out extends Numbers>(out: Out, generator: () => number): Out {
  if (typeof generator !== 'function') reject('generator', 'a function', generator)
  const share = generator()
  const first = generator()
  const second = generator()
  if (!(Math.min(share, first, second) >= 0 && Math.max(share, first, second) <= 1)) {
    reject('generator', 'a source of numbers from 0 to 1', [share, first, second])
  }
  // Shoemake's method: two points on circles whose squared radii add up to 1.
  quat[0] = Math.sqrt(1 - share) * Math.sin(2 * Math.PI * first)
  quat[1] = Math.sqrt(1 - share) * Math.cos(2 * Math.PI * first)
  quat[2] = Math.sqrt(share) * Math.sin(2 * Math.PI * second)
  quat[3] = Math.sqrt(share) * Math.cos(2 * Math.PI * second)
  return write(out, quat, 4)
}
