import { idMask, links, positionFollowers } from '../../scene/state/addresses.generated'
import { has } from '../../storage/lanes.simd'
import { frames } from './addresses.generated'

/** A frame has three rows of four doubles. The last of each, at `PLACE`, is the position. */
export const FRAME_ROW: usize = 32
export const PLACE: usize = 24

export function frameOf(slot: i32): usize {
  return frames + <usize>slot * 3 * FRAME_ROW
}

export function parentOf(slot: i32): i32 {
  return load<i32>(links.parent + (slot << 2)) & idMask
}

/** The frame whose axes the local pose of `slot` is given in. */
export function parentAxesOf(slot: i32): usize {
  return frameOf(has(positionFollowers.bits, slot) ? 0 : parentOf(slot))
}
