import type { Columns } from '../../storage/columns.js'
import { after, has, include, lowestBit } from '../../storage/slot-set.js'

const LOCAL = 0
const WORLD = 2

export function findWorldSpins({ Spin, links, spins, active, statics, worldSpins }: Columns): void {
  const { space } = Spin
  for (let first = after(spins, 0); first; first = after(spins, first | 31)) {
    for (let slot = first; slot <= (first | 31) && slot < space.length; slot++) {
      if (space[slot] !== WORLD || links.parent[slot] === 0 || !has(spins, slot)) continue
      if (has(active, slot) && !has(statics, slot)) include(worldSpins, slot)
    }
  }
}

/** Below this squared half angle, the short series are exact in double precision. */
const SMALL = 1e-3

export function spin({ Spin, Rotation, spins, active, statics, worldSpins }: Columns, dt: number): void {
  const { x, y, z, w } = Rotation
  for (let first = after(spins, 0); first; first = after(spins, first | 31)) {
    const group = first >> 5
    let bits = spins.bits[group] & active.bits[group] & ~statics.bits[group] & ~worldSpins.bits[group]
    for (; bits !== 0; bits &= bits - 1) {
      const slot = (group << 5) + lowestBit(bits)
      let bx = (Spin.x[slot] * dt) / 2
      let by = (Spin.y[slot] * dt) / 2
      let bz = (Spin.z[slot] * dt) / 2
      const h = bx * bx + by * by + bz * bz
      const sinc =
        h < SMALL ? 1 + h * (-1 / 6 + h * (1 / 120 - h * (1 / 5040))) : Math.sin(Math.sqrt(h)) / Math.sqrt(h)
      const bw = h < SMALL ? 1 + h * (-1 / 2 + h * (1 / 24 - h * (1 / 720))) : Math.cos(Math.sqrt(h))
      bx *= sinc
      by *= sinc
      bz *= sinc
      const ax = x[slot]
      const ay = y[slot]
      const az = z[slot]
      const aw = w[slot]
      const unit = 1 / Math.sqrt(ax * ax + ay * ay + az * az + aw * aw)
      // a·b and b·a differ only in the sign of their cross product.
      const side = Spin.space[slot] === LOCAL ? 1 : -1
      x[slot] = unit * (aw * bx + ax * bw + side * (ay * bz - az * by))
      y[slot] = unit * (aw * by + ay * bw + side * (az * bx - ax * bz))
      z[slot] = unit * (aw * bz + az * bw + side * (ax * by - ay * bx))
      w[slot] = unit * (aw * bw - ax * bx - ay * by - az * bz)
    }
  }
}
