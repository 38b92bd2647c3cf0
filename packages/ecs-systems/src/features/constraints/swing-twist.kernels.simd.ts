import { active } from '../../scene/state/addresses.generated'
import { limitQueue, steered } from './addresses.generated'
import { BATCH_SIZE, lanesIn, lanesWithByte, openBatch, setBytes } from './batch.simd'
import { compose, gatherLimits, measure, REST } from './limits.simd'
import {
  differenceOfRows,
  GOAL,
  gatherRotations,
  multiplyRows,
  START,
  scatterRotations,
} from './rotations.simd'

export function limitRotations(from: i32, to: i32): void {
  for (let entry = from; entry < to; entry += BATCH_SIZE) {
    openBatch(limitQueue, entry, to)
    const done = lanesWithByte(steered)
    setBytes(steered, done, 0)
    const lanes = lanesIn(active.bits) & ~done
    if (lanes === 0) continue
    const valid = gatherLimits()
    gatherRotations(GOAL)
    differenceOfRows(GOAL, REST, GOAL)
    const outside = measure(START, GOAL) & lanes & valid
    if (outside === 0) continue
    compose(GOAL, START, outside)
    multiplyRows(GOAL, REST, GOAL)
    scatterRotations(GOAL, outside)
  }
}
