import { exp, multiply } from '#core/math/quaternion.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import type { Columns } from '../../storage/columns.js'
import { after, has, include } from '../../storage/slot-set.js'

const LOCAL = 0
const WORLD = 2

const quat = new Float64Array(4)
const step = new Float64Array(4)

export function findWorldSpins({ Spin, links, spins, active, statics, worldSpins }: Columns): void {
  for (let slot = after(spins, 0); slot; slot = after(spins, slot)) {
    if (Spin.space[slot] !== WORLD || links.parent[slot] === 0) continue
    if (has(active, slot) && !has(statics, slot)) include(worldSpins, slot)
  }
}

export function spin({ Spin, Rotation, spins, active, statics, worldSpins }: Columns, dt: number): void {
  for (let slot = after(spins, 0); slot; slot = after(spins, slot)) {
    if (!has(active, slot) || has(statics, slot) || has(worldSpins, slot)) continue
    step[0] = Spin.x[slot] * dt
    step[1] = Spin.y[slot] * dt
    step[2] = Spin.z[slot] * dt
    exp(step, step)
    loadQuat(quat, Rotation, slot)
    const local = Spin.space[slot] === LOCAL
    storeQuat(Rotation, slot, multiply(quat, local ? quat : step, local ? step : quat))
  }
}
