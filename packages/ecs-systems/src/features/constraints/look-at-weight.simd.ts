import { statics } from '../../scene/state/addresses.generated'
import { ROW } from '../../storage/lanes.simd'
import { LookAtWeight, limited } from './addresses.generated'
import { copyLanes, gatherDoubles, lanesIn } from './batch.simd'
import {
  divideRows,
  FREE_ROWS,
  GOAL,
  gatherQuats,
  gatherStoredRotations,
  multiplyRows,
  normalizeRows,
  SPARE,
  START,
  scatterQuats,
} from './rotations.simd'
import { chooseSides, lanesAbove, lanesBelow, recallBelow, shortenTurns, WEIGHT } from './weights.simd'

const BELOW: usize = FREE_ROWS
const TURN: usize = BELOW + 4 * ROW

/** Takes the `aimed` ones of `lanes` in `GOAL` back towards the pose below. Returns those of no weight, whose goal that is. */
export function weighGoals(lanes: u32, aimed: u32): u32 {
  gatherStoredRotations(BELOW)
  gatherQuats(SPARE, LookAtWeight.shownX, LookAtWeight.shownY, LookAtWeight.shownZ, LookAtWeight.shownW)
  recallBelow(
    BELOW,
    SPARE,
    LookAtWeight.belowX,
    LookAtWeight.belowY,
    LookAtWeight.belowZ,
    LookAtWeight.belowW,
    lanes,
  )
  gatherDoubles(WEIGHT, LookAtWeight.weight)
  const weightless = lanes & ~lanesAbove(WEIGHT, 0) & ~lanesIn(statics.bits)
  const turning = lanes & aimed & ~weightless
  const partial = turning & lanesBelow(WEIGHT, 1)
  copyLanes(GOAL, BELOW, weightless)
  normalizeRows(BELOW)
  if (weightless) copyLanes(GOAL, BELOW, weightless & lanesIn(limited.bits))
  divideRows(TURN, GOAL, BELOW)
  gatherQuats(START, LookAtWeight.turnX, LookAtWeight.turnY, LookAtWeight.turnZ, LookAtWeight.turnW)
  chooseSides(TURN, START)
  scatterQuats(
    LookAtWeight.turnX,
    LookAtWeight.turnY,
    LookAtWeight.turnZ,
    LookAtWeight.turnW,
    TURN,
    turning | weightless,
  )
  shortenTurns(TURN, partial)
  multiplyRows(TURN, TURN, BELOW)
  copyLanes(GOAL, TURN, partial)
  return weightless
}

export function noteShown(lanes: u32): void {
  gatherStoredRotations(SPARE)
  scatterQuats(
    LookAtWeight.shownX,
    LookAtWeight.shownY,
    LookAtWeight.shownZ,
    LookAtWeight.shownW,
    SPARE,
    lanes,
  )
}
