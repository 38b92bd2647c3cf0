import { idMask, late, links, transforms } from '../../scene/state/addresses.generated'
import { has, members, nextGroup, read, report } from '../../storage/lanes.simd'
import { activeTrunk, trunk } from './addresses.generated'

/** `bytes` is a multiple of 32. Engines copy shared memory a word at a time, which takes several times as long. */
export function copy(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 32) {
    v128.store(to + at, v128.load(from + at))
    v128.store(to + at, v128.load(from + at, 16), 16)
  }
}

function parentOf(slot: i32): i32 {
  return load<i32>(links.parent + (slot << 2)) & idMask
}

/** Fills the empty `trunk` for chunks of `span` groups, a power of two, and returns its size. */
export function findTrunk(span: i32): i32 {
  let size = 0
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    const chunkStart = i32x4.splat((group & -span) << 5)
    const swept = members(transforms.bits, group) & ~members(late.bits, group)
    for (let bits = swept, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      const parents = v128.and(read(links.parent, slot), i32x4.splat(idMask))
      const crossing = v128.and(i32x4.lt_s(parents, chunkStart), i32x4.gt_s(parents, i32x4.splat(0)))
      for (let lanes = i32x4.bitmask(crossing) & bits; lanes !== 0; lanes &= lanes - 1) {
        for (
          let above = parentOf(slot + ctz(lanes));
          above && !has(trunk.bits, above);
          above = parentOf(above)
        ) {
          report(trunk.bits, trunk.summary, above, 1)
          size++
        }
      }
    }
  }
  return size
}

/** Makes `activeTrunk` the part of the trunk that lies in a set. */
export function narrowTrunk(bits: usize): void {
  for (let group = nextGroup(trunk.summary, 0); group >= 0; group = nextGroup(trunk.summary, group + 1)) {
    const summary = activeTrunk.summary + ((group >> 5) << 2)
    store<u32>(summary, load<u32>(summary) & ~(1 << group))
    store<u32>(activeTrunk.bits + (group << 2), 0)
    report(
      activeTrunk.bits,
      activeTrunk.summary,
      group << 5,
      members(trunk.bits, group) & members(bits, group),
    )
  }
}
