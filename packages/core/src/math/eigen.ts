import { normalizeQuat } from './quaternion.js'

const vectors = new Float64Array(16)

/** One of Jacobi's plane rotations, which zeroes the element at `p`, `q` of the symmetric matrix `m`. */
function annihilate(m: Float64Array, p: number, q: number): void {
  const ratio = (m[5 * q] - m[5 * p]) / (2 * m[4 * p + q])
  const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1))
  const cosine = 1 / Math.sqrt(tangent * tangent + 1)
  const sine = tangent * cosine
  m[5 * p] -= tangent * m[4 * p + q]
  m[5 * q] += tangent * m[4 * p + q]
  m[4 * p + q] = m[4 * q + p] = 0
  for (let k = 0; k < 4; k++) {
    const alongP = vectors[4 * p + k]
    vectors[4 * p + k] = cosine * alongP - sine * vectors[4 * q + k]
    vectors[4 * q + k] = sine * alongP + cosine * vectors[4 * q + k]
    if (k === p || k === q) continue
    const inP = m[4 * p + k]
    m[4 * p + k] = m[4 * k + p] = cosine * inP - sine * m[4 * q + k]
    m[4 * q + k] = m[4 * k + q] = sine * inP + cosine * m[4 * q + k]
  }
}

/**
 * The unit quaternion that maximises `qᵀ·m·q` for a symmetric 4×4 `m`, which it overwrites.
 * Of several that tie, it gives the smallest rotation.
 */
export function bestQuaternion(out: Float64Array, m: Float64Array): Float64Array {
  let size = 0
  for (let i = 0; i < 16; i++) {
    vectors[i] = i % 5 === 0 ? 1 : 0
    size = Math.max(size, Math.abs(m[i]))
  }
  for (let sweep = 0, turned = true; turned && sweep < 30; sweep++) {
    turned = false
    for (let p = 0; p < 3; p++) {
      for (let q = p + 1; q < 4; q++) {
        if (Math.abs(m[4 * p + q]) <= 1e-20 * size) continue
        annihilate(m, p, q)
        turned = true
      }
    }
  }
  let best = 0
  for (let i = 1; i < 4; i++) if (m[5 * i] > m[5 * best]) best = i
  // The identity's shadow on the eigenvectors that tie. For a half turn there is none.
  out[0] = out[1] = out[2] = out[3] = 0
  for (let i = 0; i < 4; i++) {
    if (m[5 * best] - m[5 * i] > 1e-14 * size) continue
    for (let k = 0; k < 4; k++) out[k] += vectors[4 * i + 3] * vectors[4 * i + k]
  }
  if (out[3] < 1e-20) for (let k = 0; k < 4; k++) out[k] = vectors[4 * best + k]
  normalizeQuat(out)
  return out
}
