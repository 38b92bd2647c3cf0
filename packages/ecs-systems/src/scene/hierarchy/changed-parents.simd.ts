import { members, nextGroup, read, report } from '../../storage/lanes.simd'
import { changedParents, links, Parent, transforms } from '../state/addresses.generated'

function difference(slot: i32): v128 {
  return v128.xor(read(Parent.eid, slot), read(links.parent, slot))
}

function differenceOfSixteen(slot: i32): v128 {
  return v128.or(
    v128.or(difference(slot), difference(slot + 4)),
    v128.or(difference(slot + 8), difference(slot + 12)),
  )
}

export function findChangedParents(): void {
  for (let group = 0; ; group++) {
    group = nextGroup(transforms.summary, group)
    if (group < 0) return
    let slot = group << 5
    if (!v128.any_true(v128.or(differenceOfSixteen(slot), differenceOfSixteen(slot + 16)))) continue
    for (let bits = members(transforms.bits, group); bits !== 0; bits >>= 4, slot += 4) {
      const changed = i32x4.bitmask(i32x4.ne(difference(slot), i32x4.splat(0)))
      report(changedParents.bits, changedParents.summary, slot, changed & bits)
    }
  }
}
