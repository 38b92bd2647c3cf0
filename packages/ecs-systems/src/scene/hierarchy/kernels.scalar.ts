import { has, include, lowestBit, nextMember } from '../../storage/slot-set.js'
import type { SceneColumns } from '../state/columns.js'

export function findChangedParents({ Parent, links, transforms, changedParents }: SceneColumns): void {
  const written = Parent.eid
  const linked = links.parent
  for (let first = nextMember(transforms, 0); first; first = nextMember(transforms, first | 31)) {
    for (let slot = first; slot <= (first | 31) && slot < linked.length; slot++) {
      if (written[slot] !== linked[slot] && has(transforms, slot)) include(changedParents, slot)
    }
  }
}

/** Written out in full, so that its numbers stay in registers. */
export function writeWorldMatrix(
  { Position, Rotation, Scale, WorldMatrix, links, positionFollowers, idMask }: SceneColumns,
  slot: number,
): void {
  const x = Rotation.x[slot]
  const y = Rotation.y[slot]
  const z = Rotation.z[slot]
  const w = Rotation.w[slot]
  // Dividing by the squared length makes a quaternion of any length a pure rotation.
  const twice = 2 / (x * x + y * y + z * z + w * w)
  const sx = Scale.x[slot]
  const sy = Scale.y[slot]
  const sz = Scale.z[slot]
  const xx = (1 - twice * (y * y + z * z)) * sx
  const xy = twice * (x * y + w * z) * sx
  const xz = twice * (x * z - w * y) * sx
  const yx = twice * (x * y - w * z) * sy
  const yy = (1 - twice * (x * x + z * z)) * sy
  const yz = twice * (y * z + w * x) * sy
  const zx = twice * (x * z + w * y) * sz
  const zy = twice * (y * z - w * x) * sz
  const zz = (1 - twice * (x * x + y * y)) * sz
  const px = Position.x[slot]
  const py = Position.y[slot]
  const pz = Position.z[slot]

  const { data } = WorldMatrix
  const out = 16 * slot
  const parent = 16 * (links.parent[slot] & idMask)
  const turned = parent !== 0 && !has(positionFollowers, slot)
  for (let row = 0; row < 3; row++) {
    const a = turned ? data[parent + row] : Number(row === 0)
    const b = turned ? data[parent + 4 + row] : Number(row === 1)
    const c = turned ? data[parent + 8 + row] : Number(row === 2)
    data[out + row] = a * xx + b * xy + c * xz
    data[out + 4 + row] = a * yx + b * yy + c * yz
    data[out + 8 + row] = a * zx + b * zy + c * zz
    data[out + 12 + row] = a * px + b * py + c * pz + (parent ? data[parent + 12 + row] : 0)
    data[out + 4 * row + 3] = 0
  }
  data[out + 15] = 1
}

export function sweep(columns: SceneColumns): void {
  const { active, late } = columns
  for (let first = nextMember(active, 0); first; first = nextMember(active, first | 31)) {
    const group = first >> 5
    for (let bits = active.bits[group] & ~late.bits[group]; bits !== 0; bits &= bits - 1) {
      writeWorldMatrix(columns, (group << 5) + lowestBit(bits))
    }
  }
}

export function finishLate(columns: SceneColumns): void {
  const { active, order } = columns
  for (let i = 0; i < order.count[0]; i++) {
    if (has(active, order.entries[i])) writeWorldMatrix(columns, order.entries[i])
  }
}
