// These look through the words of four groups at a time, since a still world has nothing in nearly all.
import { transforms } from '../../scene/state/addresses.generated'
import { extent } from '../../storage/addresses.generated'
import { laneMask, members, read, write, writeAll } from '../../storage/lanes.simd'
import { changes, finished, groupStamps, listed, stamps } from './addresses.generated'
import { setWord } from './changes.simd'

const ALL: u32 = 0xffffffff

function stampGroup(group: i32, update: u32): void {
  const moved = members(changes.moved, group)
  const stamp = i32x4.splat(update)
  const end = (group + 1) << 5
  setWord(groupStamps, group, update)
  if (moved === ALL) for (let slot = group << 5; slot < end; slot += 4) writeAll(stamps, slot, stamp)
  else for (let slot = group << 5; slot < end; slot += 4) write(stamps, slot, stamp, laneMask(moved >> slot))
}

export function stampMoved(): void {
  const update = load<u32>(finished) + 1
  const none = i32x4.splat(0)
  store<u32>(finished, update)
  for (let first = 0, last = load<i32>(extent) >> 5; first <= last; first += 4) {
    for (
      let lanes = i32x4.bitmask(i32x4.ne(read(changes.moved, first), none));
      lanes !== 0;
      lanes &= lanes - 1
    )
      stampGroup(first + ctz(lanes), update)
    writeAll(changes.moved, first, none)
    writeAll(changes.retouched, first, none)
    writeAll(changes.pending, first, none)
  }
}

/** The slots of a group that are less than `span` propagations old. Ages stay right when the count wraps. */
function findRecent(group: i32, update: v128, span: v128): u32 {
  let recent: u32 = 0
  for (let slot = group << 5, end = slot + 32; slot < end; slot += 4)
    recent |= i32x4.bitmask(i32x4.lt_u(i32x4.sub(update, read(stamps, slot)), span)) << slot
  return recent
}

/** Adds the slots `bits` of a group to a list of `count`, and returns its new length. */
function append(count: i32, group: i32, bits: u32): i32 {
  if (bits !== ALL) {
    for (; bits !== 0; bits &= bits - 1) store<i32>(listed + (count++ << 2), (group << 5) + <i32>ctz(bits))
    return count
  }
  const first = i32x4.add(i32x4.splat(group << 5), i32x4(0, 1, 2, 3))
  for (let i = 0; i < 32; i += 4) writeAll(listed, count + i, i32x4.add(first, i32x4.splat(i)))
  return count + 32
}

export function listSlots(span: i32): i32 {
  const update = i32x4.splat(load<i32>(finished))
  const spans = i32x4.splat(span)
  let count = 0
  for (let first = 0, last = load<i32>(extent) >> 5; first <= last; first += 4) {
    const ages = i32x4.sub(update, read(groupStamps, first))
    for (let lanes = i32x4.bitmask(i32x4.lt_s(ages, spans)); lanes !== 0; lanes &= lanes - 1) {
      const group = first + ctz(lanes)
      count = append(count, group, members(transforms.bits, group) & findRecent(group, update, spans))
    }
  }
  return count
}
