import { Position, Rotation, Scale } from '../../../scene/state/addresses.generated'
import { POSE_BLOCK, ROTATION_ROW, SCALE_ROW, TARGET_BLOCK, TARGET_IN_A_ROW, TARGET_LANES } from './layout'

/** Stores three rows, or four if there is a column `w`. No other slot is touched, since it may be another program's. */
function writePart(rows: usize, block: usize, lanes: i32, x: usize, y: usize, z: usize, w: usize): void {
  if (lanes === 15 && load<i32>(block, 4 * TARGET_IN_A_ROW) !== 0) {
    const at = load<usize>(block) << 2
    v128.store(x + at, v128.load(rows))
    v128.store(y + at, v128.load(rows, 16))
    v128.store(z + at, v128.load(rows, 32))
    if (w) v128.store(w + at, v128.load(rows, 48))
    return
  }
  for (let bits = lanes; bits !== 0; bits &= bits - 1) {
    const lane = ctz(bits) << 2
    const at = load<usize>(block + lane) << 2
    store<i32>(x + at, load<i32>(rows + lane))
    store<i32>(y + at, load<i32>(rows + lane, 16))
    store<i32>(z + at, load<i32>(rows + lane, 32))
    if (w) store<i32>(w + at, load<i32>(rows + lane, 48))
  }
}

export function write(pose: usize, targets: usize, blocks: i32): void {
  for (let i = 0; i < blocks; i++) {
    const block = targets + 4 * TARGET_BLOCK * i
    const lanes = load<i32>(block, 4 * TARGET_LANES)
    const positions = pose + 4 * POSE_BLOCK * i
    const rotations = positions + 16 * ROTATION_ROW
    const scales = positions + 16 * SCALE_ROW
    inline.always(writePart(positions, block, lanes & 15, Position.x, Position.y, Position.z, 0))
    inline.always(
      writePart(rotations, block, (lanes >> 4) & 15, Rotation.x, Rotation.y, Rotation.z, Rotation.w),
    )
    inline.always(writePart(scales, block, lanes >> 8, Scale.x, Scale.y, Scale.z, 0))
  }
}
