import { identity, multiply, normalizeQuat, rotateBack } from '#core/math/quaternion.js'
import { parentSlot } from '../../scene/state/slots.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import type { RealArray } from '../../storage/columns.js'
import { has, include, lowestBit, nextMember } from '../../storage/slot-set.js'
import type { SpinKernelColumns } from './columns.js'

const LOCAL = 0
const WORLD = 2

export function findWorldSpins({ Spin, links, spins, active, statics, worldSpins }: SpinKernelColumns): void {
  const { space } = Spin
  for (let first = nextMember(spins, 0); first; first = nextMember(spins, first | 31)) {
    for (let slot = first; slot <= (first | 31) && slot < space.length; slot++) {
      if (space[slot] !== WORLD || links.parent[slot] === 0 || !has(spins, slot)) continue
      if (has(active, slot) && !has(statics, slot)) include(worldSpins, slot)
    }
  }
}

const frame = new Float64Array(4)
const quat = new Float64Array(4)

function mirror(axis: number): void {
  quat.fill(0)[axis] = 1
  multiply(frame, frame, quat)
}

export function orient(columns: SpinKernelColumns, count: number): void {
  const { Rotation, Scale, lineage, inherited, positionFollowers } = columns
  for (let i = 0; i < count; i++) {
    const slot = lineage[i]
    const parent = parentSlot(columns, slot)
    if (parent && !has(positionFollowers, slot)) {
      multiply(frame, loadQuat(frame, inherited, parent), loadQuat(quat, Rotation, parent))
      if (Scale.x[parent] < 0) mirror(0)
      if (Scale.y[parent] < 0) mirror(1)
      if (Scale.z[parent] < 0) mirror(2)
    } else identity(frame)
    storeQuat(inherited, slot, frame)
  }
}

/** Below this squared half angle, the short series are exact in double precision. */
const SMALL = 1e-3

/** Below this one, rounding would change a step by more than 0.05%. */
const SLOW = 6e-8

/** The velocity of the slot that `turnBy` is to turn, times half the step. */
const halfTurn = new Float64Array(3)
const step = new Float64Array(4)

/** Kahan's sum: what rounding drops from one step is added to the next. */
function creep(column: RealArray, carry: RealArray, slot: number, part: number): void {
  if (step[part] === 0) return
  const exact = column[slot] + (step[part] + carry[slot])
  column[slot] = exact
  carry[slot] = exact - column[slot] || 0
}

function turnBy({ Spin, Rotation, spinCarry }: SpinKernelColumns, slot: number): void {
  const { x, y, z, w } = Rotation
  const h = halfTurn[0] * halfTurn[0] + halfTurn[1] * halfTurn[1] + halfTurn[2] * halfTurn[2]
  const sinc =
    h < SMALL ? 1 + h * (-1 / 6 + h * (1 / 120 - h * (1 / 5040))) : Math.sin(Math.sqrt(h)) / Math.sqrt(h)
  const bw = h < SMALL ? h * (-1 / 2 + h * (1 / 24 - h * (1 / 720))) : Math.cos(Math.sqrt(h)) - 1
  const bx = halfTurn[0] * sinc
  const by = halfTurn[1] * sinc
  const bz = halfTurn[2] * sinc
  const ax = x[slot]
  const ay = y[slot]
  const az = z[slot]
  const aw = w[slot]
  // a·b and b·a differ only in the sign of their cross product.
  const side = Spin.space[slot] === LOCAL ? 1 : -1
  const dx = aw * bx + ax * bw + side * (ay * bz - az * by)
  const dy = aw * by + ay * bw + side * (az * bx - ax * bz)
  const dz = aw * bz + az * bw + side * (ax * by - ay * bx)
  const dw = aw * bw - ax * bx - ay * by - az * bz
  if (h < SLOW) {
    step[0] = dx
    step[1] = dy
    step[2] = dz
    step[3] = dw
    creep(x, spinCarry.x, slot, 0)
    creep(y, spinCarry.y, slot, 1)
    creep(z, spinCarry.z, slot, 2)
    creep(w, spinCarry.w, slot, 3)
    return
  }
  const unit = 1 / Math.sqrt(ax * ax + ay * ay + az * az + aw * aw)
  x[slot] = unit * (ax + dx)
  y[slot] = unit * (ay + dy)
  z[slot] = unit * (az + dz)
  w[slot] = unit * (aw + dw)
}

export function spin(columns: SpinKernelColumns, dt: number): void {
  const { Spin, spins, active, statics, worldSpins, inherited } = columns
  for (let first = nextMember(spins, 0); first; first = nextMember(spins, first | 31)) {
    const group = first >> 5
    let bits = spins.bits[group] & active.bits[group] & ~statics.bits[group]
    for (; bits !== 0; bits &= bits - 1) {
      const slot = (group << 5) + lowestBit(bits)
      halfTurn[0] = (Spin.x[slot] * dt) / 2
      halfTurn[1] = (Spin.y[slot] * dt) / 2
      halfTurn[2] = (Spin.z[slot] * dt) / 2
      if (has(worldSpins, slot)) {
        // A NaN in an ancestor must not outlast its repair by getting into this rotation.
        if (!normalizeQuat(loadQuat(frame, inherited, slot))) continue
        rotateBack(halfTurn, frame, halfTurn)
      }
      turnBy(columns, slot)
    }
  }
}
