import { write } from '#core/arguments.js'
import { checkChoice, checkRoom, reject } from '#core/checks.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { jointColumns } from '../../joints/component.js'
import { differentiate } from './arm.js'
import { checkChain, type IkChain } from './chain.js'
import { loadArm } from './load-arm.js'

const PARTS: readonly string[] = ['pose', 'position']

const twist = new Float64Array(6)
const volume = new Float64Array(1)

/**
 * The geometric Jacobian at the current values: for each of `chain.joints` in turn, the velocity
 * vx vy vz and the angular velocity wx wy wz that a unit speed gives the tip, in world axes.
 *
 * @throws RangeError if `out` is a typed array with room for fewer than six numbers per joint.
 */
export function getJacobian<Out extends Numbers>(out: Out, chain: IkChain): Out {
  const jacobian = differentiate(loadArm(checkChain(chain)))
  checkRoom(out, jacobian.length)
  for (let i = 0; i < jacobian.length; i++) out[i] = jacobian[i]
  return out
}

/**
 * The tip's velocity vx vy vz and angular velocity wx wy wz, in world axes.
 *
 * @param velocities - One for each of `chain.joints`: their `Joint.velocity` unless given.
 */
export function getToolVelocity<Out extends Numbers>(
  out: Out,
  chain: IkChain,
  velocities?: ReadonlyNumbers,
): Out {
  const checked = checkChain(chain)
  const { variables, scene } = checked
  if (velocities && velocities.length !== variables.length)
    reject('velocities', `${variables.length} numbers, one for each joint`, velocities)
  const jacobian = differentiate(loadArm(checked))
  twist.fill(0)
  for (let v = 0; v < variables.length; v++) {
    const velocity = velocities ? velocities[v] : jointColumns(scene).Joint.velocity[variables[v]]
    if (velocities && !Number.isFinite(velocity)) reject('velocities', 'finite', velocities)
    for (let i = 0; i < 6; i++) twist[i] += jacobian[6 * v + i] * velocity
  }
  return write(out, twist, 6)
}

/** The volume that `count` vectors span, by Gram-Schmidt in place, which is exact down to zero. */
function span(m: Float64Array, count: number, apart: number, length: number, stride: number): Float64Array {
  volume[0] = count > 0 ? 1 : 0
  for (let a = 0; a < count * apart && volume[0] > 0; a += apart) {
    let squared = 0
    for (let i = 0; i < length * stride; i += stride) squared += m[a + i] ** 2
    volume[0] *= Math.sqrt(squared)
    for (let b = a + apart; b < count * apart; b += apart) {
      let dot = 0
      for (let i = 0; i < length * stride; i += stride) dot += m[a + i] * m[b + i]
      for (let i = 0; i < length * stride; i += stride) m[b + i] -= (dot / squared) * m[a + i]
    }
  }
  return volume
}

/**
 * Yoshikawa's manipulability: the product of the Jacobian's singular values, which is 0 at a singular pose.
 *
 * @param part - `'position'` leaves the angular rows out.
 */
export function getManipulability(chain: IkChain, part: 'pose' | 'position' = 'pose'): number {
  const rows = checkChoice('part', part, PARTS) === 0 ? 6 : 3
  const jacobian = differentiate(loadArm(checkChain(chain)))
  const joints = jacobian.length / 6
  return (joints >= rows ? span(jacobian, rows, 1, joints, 6) : span(jacobian, joints, 6, rows, 1))[0]
}
