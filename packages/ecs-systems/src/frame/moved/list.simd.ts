import { active, transforms } from '../../scene/state/addresses.generated'
import { laneMask, members, nextGroup, read, write, writeAll } from '../../storage/lanes.simd'
import { changes, finished, groupStamps, listed, stamps } from './addresses.generated'
import { setWord } from './changes.simd'

const ALL: u32 = 0xffffffff

export function stampMoved(): void {
  const update = load<u32>(finished) + 1
  store<u32>(finished, update)
  const stamp = i32x4.splat(update)
  for (let group = nextGroup(active.summary, 0); group >= 0; group = nextGroup(active.summary, group + 1)) {
    const moved = members(changes.moved, group)
    setWord(changes.retouched, group, 0)
    setWord(changes.pending, group, 0)
    if (moved === 0) continue
    setWord(changes.moved, group, 0)
    setWord(groupStamps, group, update)
    const first = group << 5
    if (moved === ALL) for (let slot = first; slot < first + 32; slot += 4) writeAll(stamps, slot, stamp)
    else
      for (let slot = first; slot < first + 32; slot += 4) write(stamps, slot, stamp, laneMask(moved >> slot))
  }
}

/** The slots of a group that are less than `span` propagations old. Ages stay right when the count wraps. */
function findRecent(group: i32, update: v128, span: v128): u32 {
  let recent: u32 = 0
  for (let slot = group << 5, end = slot + 32; slot < end; slot += 4)
    recent |= i32x4.bitmask(i32x4.lt_u(i32x4.sub(update, read(stamps, slot)), span)) << slot
  return recent
}

export function listSlots(span: i32): i32 {
  const update = load<i32>(finished)
  const four = i32x4.splat(4)
  let count = 0
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    if (update - <i32>members(groupStamps, group) >= span) continue
    let bits = members(transforms.bits, group) & findRecent(group, i32x4.splat(update), i32x4.splat(span))
    if (bits === ALL) {
      let slots = i32x4.add(i32x4.splat(group << 5), i32x4(0, 1, 2, 3))
      for (const end = count + 32; count < end; count += 4, slots = i32x4.add(slots, four))
        writeAll(listed, count, slots)
    } else
      for (; bits !== 0; bits &= bits - 1) store<i32>(listed + (count++ << 2), (group << 5) + <i32>ctz(bits))
  }
  return count
}
