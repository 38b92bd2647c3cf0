/** A motion on the ground is three numbers: a turn about y, the last, and then a shift in x and z. */

const power = new Float64Array(3)

export function stand(out: Float64Array): Float64Array {
  out[0] = out[1] = out[2] = 0
  return out
}

/** Goes on from `motion` by `next`, in the axes that it has reached. The two may be one. */
export function appendMotion(motion: Float64Array, next: Float64Array): void {
  const cosine = Math.cos(motion[2])
  const sine = Math.sin(motion[2])
  const x = next[0]
  const z = next[1]
  motion[0] += cosine * x + sine * z
  motion[1] += cosine * z - sine * x
  motion[2] += next[2]
}

export function invertMotion(motion: Float64Array): Float64Array {
  const cosine = Math.cos(motion[2])
  const sine = Math.sin(motion[2])
  const x = motion[0]
  const z = motion[1]
  motion[0] = sine * z - cosine * x
  motion[1] = -sine * x - cosine * z
  motion[2] = -motion[2]
  return motion
}

/** Appends `next` as many times as `count[0]` says, which is whole and may be negative. */
export function repeatMotion(motion: Float64Array, next: Float64Array, count: Float64Array): void {
  for (let i = 0; i < 3; i++) power[i] = next[i]
  if (count[0] < 0) invertMotion(power)
  for (let left = Math.abs(count[0]); left >= 1 && left < Infinity; left = Math.floor(left / 2)) {
    if (left % 2 === 1) appendMotion(motion, power)
    appendMotion(power, power)
  }
}

/** Turns a motion, in place, into the steady velocities that make it along an arc, the short way. Those can be blended. */
export function motionToArc(motion: Float64Array): void {
  const half = motion[2] / 2 - Math.PI * Math.round(motion[2] / (2 * Math.PI))
  const along = half === 0 ? 1 : half / Math.tan(half)
  const x = motion[0]
  const z = motion[1]
  motion[0] = along * x - half * z
  motion[1] = along * z + half * x
  motion[2] = 2 * half
}

export function arcToMotion(arc: Float64Array): Float64Array {
  const half = arc[2] / 2
  const sine = Math.sin(half)
  const cosine = Math.cos(half)
  const chord = half === 0 ? 1 : sine / half
  const x = arc[0]
  const z = arc[1]
  arc[0] = chord * (cosine * x + sine * z)
  arc[1] = chord * (cosine * z - sine * x)
  return arc
}
