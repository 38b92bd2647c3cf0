/** Moves the angles in their lists, and hands the chains to the SIMD kernel a group at a time. */
import { lowestBit, nextMember } from '../../storage/slot-set.js'
import type { ChainKernelColumns } from './columns.js'
import { writePose } from './kernels.scalar.js'
import { isReversed, layoutOf, type Records, writeRecords } from './records.js'

export interface GroupKernel {
  /**
   * Writes the local poses of a group's chains in `lanes`, from their records and `steps.angles`. Returns the
   * lanes that single precision cannot do, such as a semitangential compound that is nearly singular.
   */
  poseGroup(group: number, lanes: number): number
}

/**
 * Moves the angles of a group's `lanes`, and copies them to `steps.angles`. Returns the lanes whose record is out
 * of date. Its loop must make no call that is not inlined, or V8 checks every array again for each chain.
 */
function advanceAngles(columns: ChainKernelColumns, group: number, lanes: number, dt: number): number {
  const { axes, angles, velocities } = columns.RotationChain
  const { layout } = columns.records
  const rows = columns.steps.angles
  const paused = columns.statics.bits[group]
  let outdated = 0
  for (let bits = lanes; bits !== 0; bits &= (bits - 1) | 0) {
    const bit = bits & (-bits | 0)
    const lane = 31 - Math.clz32(bit)
    const slot = (group << 5) | lane
    const own = angles[slot]
    const rates = velocities[slot]
    const steps = own.length
    const kind = axes[slot]
    if (layout[slot] !== layoutOf(steps, kind)) outdated |= bit
    const stride = isReversed(kind) ? -32 : 32
    let at = isReversed(kind) ? lane + 32 * steps - 32 : lane
    if (paused & bit) for (let step = 0; step < steps; step++, at += stride) rows[at] = own[step]
    else for (let step = 0; step < steps; step++, at += stride) rows[at] = own[step] += rates[step] * dt
  }
  return outdated
}

export function turnByGroups(
  columns: ChainKernelColumns,
  records: Records,
  kernel: GroupKernel,
  dt: number,
): void {
  const { chains, active } = columns
  for (let slot = nextMember(chains, 0); slot; slot = nextMember(chains, slot | 31)) {
    const group = slot >> 5
    const lanes = chains.bits[group] & active.bits[group]
    const outdated = advanceAngles(columns, group, lanes, dt)
    const unrecorded = writeRecords(records, group, lanes, outdated)
    for (let left = unrecorded | kernel.poseGroup(group, lanes & ~unrecorded); left !== 0; left &= left - 1)
      writePose(columns, (group << 5) + lowestBit(left))
  }
}
