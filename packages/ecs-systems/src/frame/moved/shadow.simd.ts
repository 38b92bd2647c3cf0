// A still group keeps a copy of all that its matrices were computed from, and is skipped while that holds.
import {
  idMask,
  late,
  links,
  Position,
  positionFollowers,
  Rotation,
  Scale,
} from '../../scene/state/addresses.generated'
import { members, ROW } from '../../storage/lanes.simd'
import { reshaped, shadow } from './addresses.generated'
import { addBits, copyLine, findOtherBits, rewrittenIn, setWord } from './changes.simd'

/** From one source of a group to its next. Those of 32 groups are interleaved, since most have one or two. */
const SOURCE_STEP: usize = 32 * 8

function sourcesOf(group: i32): usize {
  return shadow.sources + <usize>(group >> 5) * 32 * SOURCE_STEP + ((group & 31) << 3)
}

function posesOf(group: i32): usize {
  return shadow.poses + <usize>group * 10 * ROW
}

export function parentOf(slot: i32): i32 {
  return load<i32>(links.parent + (slot << 2)) & idMask
}

function compareRow(copy: usize, row: usize): v128 {
  return v128.or(inline.always(findOtherBits(copy, row)), inline.always(findOtherBits(copy + 64, row + 64)))
}

function copyRow(copy: usize, row: usize): void {
  copyLine(copy, row)
  copyLine(copy + 64, row + 64)
}

function hasSamePoses(group: i32): bool {
  const copy = posesOf(group)
  const at = <usize>group * ROW
  let other = inline.always(compareRow(copy, Position.x + at))
  other = v128.or(other, inline.always(compareRow(copy + ROW, Position.y + at)))
  other = v128.or(other, inline.always(compareRow(copy + 2 * ROW, Position.z + at)))
  other = v128.or(other, inline.always(compareRow(copy + 3 * ROW, Rotation.x + at)))
  other = v128.or(other, inline.always(compareRow(copy + 4 * ROW, Rotation.y + at)))
  other = v128.or(other, inline.always(compareRow(copy + 5 * ROW, Rotation.z + at)))
  other = v128.or(other, inline.always(compareRow(copy + 6 * ROW, Rotation.w + at)))
  other = v128.or(other, inline.always(compareRow(copy + 7 * ROW, Scale.x + at)))
  other = v128.or(other, inline.always(compareRow(copy + 8 * ROW, Scale.y + at)))
  other = v128.or(other, inline.always(compareRow(copy + 9 * ROW, Scale.z + at)))
  return !v128.any_true(other)
}

function copyPoses(group: i32): void {
  const copy = posesOf(group)
  const at = <usize>group * ROW
  copyRow(copy, Position.x + at)
  copyRow(copy + ROW, Position.y + at)
  copyRow(copy + 2 * ROW, Position.z + at)
  copyRow(copy + 3 * ROW, Rotation.x + at)
  copyRow(copy + 4 * ROW, Rotation.y + at)
  copyRow(copy + 5 * ROW, Rotation.z + at)
  copyRow(copy + 6 * ROW, Rotation.w + at)
  copyRow(copy + 7 * ROW, Scale.x + at)
  copyRow(copy + 8 * ROW, Scale.y + at)
  copyRow(copy + 9 * ROW, Scale.z + at)
}

function hasSameLinks(group: i32): bool {
  if (members(shadow.late, group) !== members(late.bits, group)) return false
  if (load<i32>(reshaped) === 0) return true
  if (members(shadow.followers, group) !== members(positionFollowers.bits, group)) return false
  return !v128.any_true(compareRow(shadow.parents + <usize>group * ROW, links.parent + <usize>group * ROW))
}

function hasStillSources(group: i32): bool {
  let source = sourcesOf(group)
  for (let left = members(shadow.sourceCounts, group); left !== 0; left--, source += SOURCE_STEP) {
    if (rewrittenIn(load<i32>(source)) & load<u32>(source, 4)) return false
  }
  return true
}

function listSources(group: i32, children: u32): void {
  const first = sourcesOf(group)
  let end = first
  for (let bits = children; bits !== 0; bits &= bits - 1) {
    const parent = parentOf((group << 5) + <i32>ctz(bits))
    if (parent === 0 || parent >> 5 === group) continue
    let source = first
    while (source < end && load<i32>(source) !== parent >> 5) source += SOURCE_STEP
    if (source === end) {
      store<i32>(source, parent >> 5)
      store<u32>(source, 0, 4)
      end += SOURCE_STEP
    }
    addBits(source + 4, 0, 1 << parent)
  }
  setWord(shadow.sourceCounts, group, <u32>((end - first) / SOURCE_STEP))
}

/** Whether computing the slots `present` of a group again would change nothing. */
export function isCurrent(group: i32, present: u32): bool {
  if (present & ~members(shadow.known, group)) return false
  return inline.always(hasSameLinks(group)) && hasStillSources(group) && hasSamePoses(group)
}

/** Call when the slots `present` of a group have just been computed. */
export function takeShadow(group: i32, present: u32): void {
  const waiting = members(late.bits, group)
  copyPoses(group)
  copyRow(shadow.parents + <usize>group * ROW, links.parent + <usize>group * ROW)
  listSources(group, present & ~waiting)
  setWord(shadow.late, group, waiting)
  setWord(shadow.followers, group, members(positionFollowers.bits, group))
  setWord(shadow.known, group, present)
}
