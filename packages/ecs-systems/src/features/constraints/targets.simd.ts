// For the kinds that use targets.ts. Each kind's module is given its own `checkedTarget` and `reported`.
import { idMask } from '../../scene/state/addresses.generated'
import { members, nextGroup, ROW, read, report } from '../../storage/lanes.simd'
import { checkedTarget, reported } from './addresses.generated'
import { end, first, isUniform, loadTwo, putFour, slotOfPair } from './batch.simd'
import { FRAME_ROW, frameOf, PLACE } from './frames.simd'
import { sumOfSizes } from './pairs.simd'

/** The bits in which 64 bytes at `a` differ from those at `b`, laid over each other. */
function differences(a: usize, b: usize): v128 {
  const early = v128.or(v128.xor(v128.load(a), v128.load(b)), v128.xor(v128.load(a, 16), v128.load(b, 16)))
  const late = v128.or(
    v128.xor(v128.load(a, 32), v128.load(b, 32)),
    v128.xor(v128.load(a, 48), v128.load(b, 48)),
  )
  return v128.or(early, late)
}

function hasSameTargets(column: usize, group: i32): bool {
  const now = column + (group << 7)
  const before = checkedTarget + (group << 7)
  const early = inline.always(differences(now, before))
  return !v128.any_true(v128.or(early, inline.always(differences(now + 64, before + 64))))
}

/** Fills `reported` with the members of a set whose target in `column` is not their `checkedTarget`. */
export function reportRetargeted(set: usize, summary: usize, column: usize): void {
  for (let group = nextGroup(summary, 0); group >= 0; group = nextGroup(summary, group + 1)) {
    if (hasSameTargets(column, group)) continue
    for (let bits = members(set, group), slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      const changed = i32x4.bitmask(i32x4.ne(read(column, slot), read(checkedTarget, slot))) & bits
      if (changed) report(reported.bits, reported.summary, slot, changed)
    }
  }
}

export function targetFrame(at: usize, lane: i32): usize {
  return frameOf(load<i32>(checkedTarget + (slotOfPair(at, lane) << 2)) & idMask)
}

/** Writes the targets' world positions, and then the sum of the sizes of each one's coordinates. */
export function gatherTargets(row: usize): void {
  const step: usize = isUniform(checkedTarget) ? ROW : 16
  for (let at = first, stop = end; at < stop; at += step) {
    const low = targetFrame(at, 0) + PLACE
    const high = targetFrame(at, 1) + PLACE
    const x = loadTwo(low, high)
    const y = loadTwo(low + FRAME_ROW, high + FRAME_ROW)
    const z = loadTwo(low + 2 * FRAME_ROW, high + 2 * FRAME_ROW)
    const size = sumOfSizes(x, y, z)
    for (let pair = at; pair < at + step; pair += 16) putFour(pair + row, x, y, z, size)
  }
}
