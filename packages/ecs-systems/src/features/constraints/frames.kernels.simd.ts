import { Position, Rotation, Scale } from '../../scene/state/addresses.generated'
import { frameQueue } from './addresses.generated'
import { FRAME_ROW, frameOf, PLACE, parentAxesOf, parentOf } from './frames.simd'
import { add, dot, mul } from './pairs.simd'

function widen(column: usize, slot: i32): f64 {
  return <f64>load<f32>(column + (slot << 2))
}

export function computeFrames(from: i32, to: i32): void {
  for (let entry = from; entry < to; entry++) {
    const slot = load<i32>(frameQueue + (entry << 2))
    const x = widen(Rotation.x, slot)
    const y = widen(Rotation.y, slot)
    const z = widen(Rotation.z, slot)
    const w = widen(Rotation.w, slot)
    const twice = 2 / (x * x + y * y + (z * z + w * w))
    const x2 = x * twice
    const y2 = y * twice
    const z2 = z * twice
    // The left and the right half of each row of the local matrix.
    const scaleXY = f64x2(widen(Scale.x, slot), widen(Scale.y, slot))
    const scaleZ = widen(Scale.z, slot)
    const left0 = mul(f64x2(1 - (y * y2 + z * z2), x * y2 - w * z2), scaleXY)
    const left1 = mul(f64x2(x * y2 + w * z2, 1 - (x * x2 + z * z2)), scaleXY)
    const left2 = mul(f64x2(x * z2 - w * y2, y * z2 + w * x2), scaleXY)
    const right0 = f64x2((x * z2 + w * y2) * scaleZ, widen(Position.x, slot))
    const right1 = f64x2((y * z2 - w * x2) * scaleZ, widen(Position.y, slot))
    const right2 = f64x2((1 - (x * x2 + y * y2)) * scaleZ, widen(Position.z, slot))
    const out = frameOf(slot)
    const axes = parentAxesOf(slot)
    const origin = frameOf(parentOf(slot)) + PLACE
    for (let row: usize = 0; row < 3 * FRAME_ROW; row += FRAME_ROW) {
      const a = v128.load64_splat(axes + row)
      const b = v128.load64_splat(axes + row, 8)
      const c = v128.load64_splat(axes + row, 16)
      const shift = v128.load64_lane(origin + row, f64x2.splat(0), 1)
      v128.store(out + row, dot(a, b, c, left0, left1, left2))
      v128.store(out + row, add(dot(a, b, c, right0, right1, right2), shift), 16)
    }
  }
}
