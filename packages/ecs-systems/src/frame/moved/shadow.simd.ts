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
import { constant, ONE } from '../../storage/constants.simd'
import { members, ROW } from '../../storage/lanes.simd'
import { reshaped, shadow } from './addresses.generated'
import { addBits, findOtherBits, rewrittenIn, setWord } from './changes.simd'

/** From one source of a group to its next. Those of 32 groups are interleaved, since most have one or two. */
const SOURCE_STEP: usize = 32 * 8

function sourcesOf(group: i32): usize {
  return shadow.sources + <usize>(group >> 5) * 32 * SOURCE_STEP + ((group & 31) << 3)
}

function posesOf(group: i32): usize {
  return shadow.poses + <usize>group * 7 * ROW
}

function scalesOf(group: i32): usize {
  return shadow.scales + <usize>group * 3 * ROW
}

export function parentOf(slot: i32): i32 {
  return load<i32>(links.parent + (slot << 2)) & idMask
}

// V8 makes all the loads of a test before it compares any, so testing more than a line at once spills registers.
function isSameLine(copy: usize, line: usize): bool {
  const other = inline.always(
    findOtherBits(copy, v128.load(line), v128.load(line, 16), v128.load(line, 32), v128.load(line, 48)),
  )
  return !v128.any_true(other)
}

function isSameRow(copy: usize, row: usize): bool {
  return inline.always(isSameLine(copy, row)) && inline.always(isSameLine(copy + 64, row + 64))
}

function isRowOfOnes(row: usize): bool {
  const one = constant(ONE)
  return !v128.any_true(
    v128.or(
      inline.always(findOtherBits(row, one, one, one, one)),
      inline.always(findOtherBits(row + 64, one, one, one, one)),
    ),
  )
}

function copyRow(copy: usize, row: usize): void {
  for (let at: usize = 0; at < ROW; at += 16) v128.store(copy + at, v128.load(row + at))
}

function isUnscaled(group: i32): bool {
  const at = <usize>group * ROW
  return (
    inline.always(isRowOfOnes(Scale.x + at)) &&
    inline.always(isRowOfOnes(Scale.y + at)) &&
    inline.always(isRowOfOnes(Scale.z + at))
  )
}

function hasSameVectors(copy: usize, x: usize, y: usize, z: usize): bool {
  return (
    inline.always(isSameRow(copy, x)) &&
    inline.always(isSameRow(copy + ROW, y)) &&
    inline.always(isSameRow(copy + 2 * ROW, z))
  )
}

function copyVectors(copy: usize, x: usize, y: usize, z: usize): void {
  copyRow(copy, x)
  copyRow(copy + ROW, y)
  copyRow(copy + 2 * ROW, z)
}

function hasSamePoses(group: i32): bool {
  const copy = posesOf(group)
  const at = <usize>group * ROW
  if (!inline.always(hasSameVectors(copy, Position.x + at, Position.y + at, Position.z + at))) return false
  if (!inline.always(hasSameVectors(copy + 3 * ROW, Rotation.x + at, Rotation.y + at, Rotation.z + at)))
    return false
  if (!inline.always(isSameRow(copy + 6 * ROW, Rotation.w + at))) return false
  if (members(shadow.scaled, group) === 0) return inline.always(isUnscaled(group))
  return hasSameVectors(scalesOf(group), Scale.x + at, Scale.y + at, Scale.z + at)
}

function copyPoses(group: i32): void {
  const copy = posesOf(group)
  const at = <usize>group * ROW
  copyVectors(copy, Position.x + at, Position.y + at, Position.z + at)
  copyVectors(copy + 3 * ROW, Rotation.x + at, Rotation.y + at, Rotation.z + at)
  copyRow(copy + 6 * ROW, Rotation.w + at)
  const isScaled = !isUnscaled(group)
  if (isScaled) copyVectors(scalesOf(group), Scale.x + at, Scale.y + at, Scale.z + at)
  setWord(shadow.scaled, group, <u32>isScaled)
}

function hasSameLinks(group: i32): bool {
  if (members(shadow.late, group) !== members(late.bits, group)) return false
  if (load<i32>(reshaped) === 0) return true
  if (members(shadow.followers, group) !== members(positionFollowers.bits, group)) return false
  return isSameRow(shadow.parents + <usize>group * ROW, links.parent + <usize>group * ROW)
}

function hasStillSources(group: i32): bool {
  let source = sourcesOf(group)
  for (let left = members(shadow.sourceCounts, group); left !== 0; left--, source += SOURCE_STEP) {
    if (inline.always(rewrittenIn(load<i32>(source))) & load<u32>(source, 4)) return false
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
