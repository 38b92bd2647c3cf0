import { idMask, positionFollowers, Scale, statics } from '../../../scene/state/addresses.generated'
import { members, nextGroup, ROW, read, report } from '../../../storage/lanes.simd'
import {
  allLanes,
  BATCH_SIZE,
  copyLanes,
  end,
  finiteLanes,
  first,
  gatherDoubles,
  gatherPositions,
  gatherTriple,
  lanesIn,
  lanesWithInteger,
  loadTwo,
  openBatch,
  put,
  scatterSingles,
  slotAt,
  slotOfPair,
} from '../../constraints/batch.simd'
import { FRAME_ROW, frameOf, PLACE, parentAxesOf, parentOf } from '../../constraints/frames.simd'
import { sub } from '../../constraints/pairs.simd'
import {
  gatherQuats,
  gatherStoredRotations,
  multiplyRows,
  normalizeRows,
  SPARE,
  START,
  scatterQuats,
  scatterRotations,
} from '../../constraints/rotations.simd'
import {
  chooseSides,
  lanesAbove,
  lanesBelow,
  recallBelow,
  shortenTurns,
  WEIGHT,
} from '../../constraints/weights.simd'
import { checkedLimb, limbQueue, limbs, rewrittenLimbs, TwoBoneIk } from './addresses.generated'
import {
  AFTER_TURNS,
  AIM,
  AXES,
  ELBOW,
  FOREARM,
  findTurns,
  HINGE,
  LOWER_TURN,
  POLE,
  UPPER_TURN,
  WORK,
} from './limb-turns.simd'
import {
  addVectors,
  composeMatrices,
  copyVectors,
  fillVectors,
  transformVectors,
  untransformVectors,
  VECTOR,
} from './vectors.simd'

const UPPER: usize = AFTER_TURNS
const LOWER: usize = UPPER + 4 * ROW
/** Lists of slots, each half a row long. Opening one has the rows gathered from those slots. */
const TIPS: usize = LOWER + 4 * ROW
const UPPERS: usize = TIPS + ROW / 2
const LOWERS: usize = TIPS + ROW
const BETWEEN: usize = LOWERS + ROW / 2

function open(list: usize): void {
  openBatch(first + list, 0, popcnt(allLanes))
}

function entryOf(list: usize, lane: i32): usize {
  return first + list + (lane << 2)
}

function slotIn(column: usize, tip: i32): i32 {
  return load<i32>(column + (tip << 2)) & idMask
}

function listBones(from: i32, to: i32): void {
  openBatch(limbQueue, from, to)
  for (let lane = 0; first + (lane << 3) < end; lane++) {
    const tip = slotAt(lane)
    store<i32>(entryOf(TIPS, lane), tip)
    store<i32>(entryOf(UPPERS, lane), slotIn(checkedLimb.upper, tip))
    store<i32>(entryOf(LOWERS, lane), slotIn(checkedLimb.lower, tip))
  }
}

function gatherAxes(out: usize, rotation: usize): void {
  gatherTriple(SPARE, Scale.x, Scale.y, Scale.z)
  composeMatrices(out, rotation, SPARE)
}

/** Leaves the bones' rotations in `UPPER` and `LOWER`, and the tips open. Returns the lanes that are paused. */
function gatherBones(): u32 {
  open(UPPERS)
  gatherStoredRotations(UPPER)
  let paused = lanesIn(statics.bits)
  open(LOWERS)
  gatherStoredRotations(LOWER)
  paused |= lanesIn(statics.bits)
  open(TIPS)
  return paused | lanesIn(statics.bits)
}

function recallBonesBelow(): void {
  gatherQuats(
    SPARE,
    TwoBoneIk.upperShownX,
    TwoBoneIk.upperShownY,
    TwoBoneIk.upperShownZ,
    TwoBoneIk.upperShownW,
  )
  recallBelow(
    UPPER,
    SPARE,
    TwoBoneIk.upperBelowX,
    TwoBoneIk.upperBelowY,
    TwoBoneIk.upperBelowZ,
    TwoBoneIk.upperBelowW,
    allLanes,
  )
  gatherQuats(
    SPARE,
    TwoBoneIk.lowerShownX,
    TwoBoneIk.lowerShownY,
    TwoBoneIk.lowerShownZ,
    TwoBoneIk.lowerShownW,
  )
  recallBelow(
    LOWER,
    SPARE,
    TwoBoneIk.lowerBelowX,
    TwoBoneIk.lowerBelowY,
    TwoBoneIk.lowerBelowZ,
    TwoBoneIk.lowerBelowW,
    allLanes,
  )
}

/** Lists the parents of `from` in `BETWEEN`, and returns the lanes in which that is not yet `top`. */
function climb(from: usize, top: usize): u32 {
  let lanes: u32 = 0
  for (let lane = 0; allLanes >> lane; lane++) {
    const slot = load<i32>(entryOf(from, lane))
    const goesOn = parentOf(slot) !== load<i32>(entryOf(top, lane))
    store<i32>(entryOf(BETWEEN, lane), goesOn ? parentOf(slot) : slot)
    lanes |= (<u32>goesOn) << lane
  }
  return lanes
}

/**
 * Writes to `point` where `bottom` is from `top`, in the space of the parent of `top` as that has the given
 * rotation. The `count` vectors after `point` go along. Returns the lanes that do not turn as one piece.
 */
function measureBone(point: usize, count: usize, bottom: usize, top: usize, rotation: usize): u32 {
  const last = point + count * VECTOR
  open(bottom)
  gatherPositions(point)
  let loose = lanesIn(positionFollowers.bits)
  for (let lanes = climb(bottom, top); lanes !== 0; lanes = climb(BETWEEN, top)) {
    open(BETWEEN)
    loose |= lanesIn(positionFollowers.bits)
    gatherStoredRotations(START)
    gatherAxes(WORK, START)
    gatherPositions(START)
    for (let v = point; v <= last; v += VECTOR) {
      transformVectors(SPARE, WORK, v)
      if (v === point) addVectors(SPARE, SPARE, START, 1)
      copyVectors(v, SPARE, lanes)
    }
  }
  open(top)
  gatherAxes(WORK, rotation)
  for (let v = point; v <= last; v += VECTOR) transformVectors(v, WORK, v)
  return loose
}

/** With the upper bones open, writes to `out` the way from each to the entity that `column` names for its tip. */
function locate(out: usize, column: usize): void {
  for (let at = first, tips = first + TIPS; at < end; at += 16, tips += 8) {
    const low = frameOf(slotIn(column, load<i32>(tips))) + PLACE
    const high = frameOf(slotIn(column, load<i32>(tips, 4))) + PLACE
    const lowOrigin = frameOf(parentOf(slotOfPair(at, 0))) + PLACE
    const highOrigin = frameOf(parentOf(slotOfPair(at, 1))) + PLACE
    for (let row: usize = 0; row < 3; row++) {
      const offset = row * FRAME_ROW
      put(
        at + out + row * ROW,
        sub(loadTwo(low + offset, high + offset), loadTwo(lowOrigin + offset, highOrigin + offset)),
      )
    }
  }
  untransformVectors(out, WORK, out)
  addVectors(out, out, START, -1)
}

function locateTargets(withPole: u32): void {
  for (let at = first; at < end; at += 16) {
    const low = parentAxesOf(slotOfPair(at, 0))
    const high = parentAxesOf(slotOfPair(at, 1))
    for (let row: usize = 0; row < 3; row++) {
      for (let column: usize = 0; column < 3; column++) {
        const offset = row * FRAME_ROW + column * 8
        put(at + WORK + column * VECTOR + row * ROW, loadTwo(low + offset, high + offset))
      }
    }
  }
  gatherPositions(START)
  locate(AIM, checkedLimb.target)
  if (withPole) locate(SPARE, checkedLimb.pole)
  fillVectors(POLE, 0, 0, 0)
  copyVectors(POLE, SPARE, withPole)
}

/** Turns `UPPER` and `LOWER` in those of `lanes` that can be solved, and returns them. */
function solve(lanes: u32): u32 {
  const withPole = lanesWithInteger(checkedLimb.pole)
  fillVectors(AXES, 1, 0, 0)
  fillVectors(AXES + VECTOR, 0, 1, 0)
  fillVectors(AXES + 2 * VECTOR, 0, 0, 1)
  const loose = measureBone(FOREARM, 0, TIPS, LOWERS, LOWER) | measureBone(ELBOW, 3, LOWERS, UPPERS, UPPER)
  locateTargets(withPole)
  open(TIPS)
  gatherTriple(HINGE, TwoBoneIk.hingeX, TwoBoneIk.hingeY, TwoBoneIk.hingeZ)
  const settled = findTurns(lanes)
  gatherQuats(START, TwoBoneIk.turnX, TwoBoneIk.turnY, TwoBoneIk.turnZ, TwoBoneIk.turnW)
  chooseSides(UPPER_TURN, START)
  const solved = lanes & ~loose & finiteLanes(UPPER_TURN + VECTOR)
  scatterQuats(TwoBoneIk.turnX, TwoBoneIk.turnY, TwoBoneIk.turnZ, TwoBoneIk.turnW, UPPER_TURN, solved)
  scatterSingles(TwoBoneIk.hingeX, HINGE, solved & settled)
  scatterSingles(TwoBoneIk.hingeY, HINGE + ROW, solved & settled)
  scatterSingles(TwoBoneIk.hingeZ, HINGE + 2 * ROW, solved & settled)
  turnByWeight(UPPER, UPPER_TURN, solved)
  turnByWeight(LOWER, LOWER_TURN, solved)
  return solved
}

function turnByWeight(rotation: usize, turn: usize, lanes: u32): void {
  shortenTurns(turn, lanes & lanesBelow(WEIGHT, 1))
  multiplyRows(turn, turn, rotation)
  normalizeRows(turn)
  copyLanes(rotation, turn, lanes)
}

function scatterShown(): void {
  scatterQuats(
    TwoBoneIk.upperShownX,
    TwoBoneIk.upperShownY,
    TwoBoneIk.upperShownZ,
    TwoBoneIk.upperShownW,
    UPPER,
    allLanes,
  )
  scatterQuats(
    TwoBoneIk.lowerShownX,
    TwoBoneIk.lowerShownY,
    TwoBoneIk.lowerShownZ,
    TwoBoneIk.lowerShownW,
    LOWER,
    allLanes,
  )
}

function forgetTurns(lanes: u32): void {
  fillVectors(SPARE, 0, 0, 0)
  fillVectors(SPARE + ROW, 0, 0, 0)
  scatterQuats(TwoBoneIk.turnX, TwoBoneIk.turnY, TwoBoneIk.turnZ, TwoBoneIk.turnW, SPARE, lanes)
}

export function solveLimbs(from: i32, to: i32): void {
  for (let entry = from; entry < to; entry += BATCH_SIZE) {
    listBones(entry, to)
    const running = allLanes & ~gatherBones()
    recallBonesBelow()
    gatherDoubles(WEIGHT, TwoBoneIk.weight)
    const weightless = running & ~lanesAbove(WEIGHT, 0)
    const aimed = running & ~weightless & lanesWithInteger(checkedLimb.target)
    if (weightless) forgetTurns(weightless)
    const moved = aimed ? solve(aimed) | weightless : weightless
    open(UPPERS)
    scatterRotations(UPPER, moved)
    open(LOWERS)
    scatterRotations(LOWER, moved)
    if (moved === allLanes) open(TIPS)
    else gatherBones()
    scatterShown()
  }
}

export function noteShownLimbs(from: i32, to: i32): void {
  for (let entry = from; entry < to; entry += BATCH_SIZE) {
    listBones(entry, to)
    gatherBones()
    scatterShown()
  }
}

function differences(now: usize, before: usize, slot: i32): v128 {
  return v128.xor(read(now, slot), read(before, slot))
}

export function findRewrittenLimbs(): void {
  for (let group = nextGroup(limbs.summary, 0); group >= 0; group = nextGroup(limbs.summary, group + 1)) {
    for (let bits = members(limbs.bits, group), slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      const bones = v128.or(
        differences(TwoBoneIk.upper, checkedLimb.upper, slot),
        differences(TwoBoneIk.lower, checkedLimb.lower, slot),
      )
      const goals = v128.or(
        differences(TwoBoneIk.target, checkedLimb.target, slot),
        differences(TwoBoneIk.pole, checkedLimb.pole, slot),
      )
      const changed = i32x4.bitmask(i32x4.ne(v128.or(bones, goals), i32x4.splat(0))) & bits
      report(rewrittenLimbs.bits, rewrittenLimbs.summary, slot, changed)
    }
  }
}
