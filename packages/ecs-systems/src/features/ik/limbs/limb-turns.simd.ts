// The twin of limb-turns.ts, which explains the steps.

import { ROW } from '../../../storage/lanes.simd'
import {
  dotAt,
  end,
  first,
  get,
  getY,
  getZ,
  put,
  putFour,
  putVector,
  toLanes,
} from '../../constraints/batch.simd'
import { add, div, minor, mul, splat, sub } from '../../constraints/pairs.simd'
import { FREE_ROWS, GOAL, multiplyRows, normalizeRows, SPARE, START } from '../../constraints/rotations.simd'
import { lanesAbove } from '../../constraints/weights.simd'
import {
  addVectors,
  crossVectors,
  directionsOr,
  dotVectors,
  flattenVectors,
  rotateVectors,
  transformVectors,
  untransformVectors,
  VECTOR,
} from './vectors.simd'

export const ELBOW: usize = FREE_ROWS
export const AXES: usize = ELBOW + VECTOR
export const FOREARM: usize = AXES + 3 * VECTOR
export const AIM: usize = FOREARM + VECTOR
export const POLE: usize = AIM + VECTOR
export const HINGE: usize = POLE + VECTOR
export const UPPER_TURN: usize = GOAL
export const LOWER_TURN: usize = HINGE + VECTOR
/** Three vectors, which are free until the turns are sought. */
export const WORK: usize = LOWER_TURN + 4 * ROW
export const AFTER_TURNS: usize = WORK + 3 * VECTOR

const BONE: usize = WORK
const ALONG: usize = WORK + VECTOR
const SIDE: usize = WORK + 2 * VECTOR
/** The elbow's cosine and sine as it is, and then the cosine that spans the distance. */
const BEND: usize = START
const WRIST: usize = FOREARM

const STRAIGHT = 5e-4
const PARALLEL = 1e-7

function guessHinges(): void {
  for (let at = first; at < end; at += 16) {
    const bone = at + ALONG
    const sign = v128.or(splat(1), v128.and(getZ(bone), i64x2.splat(1 << 63)))
    const slope = div(get(bone), add(sign, getZ(bone)))
    const x = sub(splat(1), mul(mul(sign, get(bone)), slope))
    putVector(at + SIDE, x, f64x2.neg(mul(mul(sign, getY(bone)), slope)), f64x2.neg(mul(sign, get(bone))))
  }
  untransformVectors(SPARE, AXES, AIM)
  directionsOr(SPARE, SPARE, 0, SPARE)
  crossVectors(SPARE, ALONG, SPARE)
  directionsOr(SIDE, SPARE, STRAIGHT, SIDE)
  untransformVectors(SPARE, AXES, POLE)
  crossVectors(SPARE, SPARE, ALONG)
  directionsOr(SPARE, SPARE, 0, SIDE)
  flattenVectors(SPARE, SPARE, ALONG)
  directionsOr(SIDE, SPARE, 0.5, SIDE)
}

/** Returns the lanes whose hinge is more than a guess. */
function findHinges(lanes: u32): u32 {
  directionsOr(SPARE, FOREARM, 0, SPARE)
  dotVectors(BEND, ALONG, SPARE)
  crossVectors(UPPER_TURN, ALONG, SPARE)
  dotVectors(SPARE, UPPER_TURN, UPPER_TURN)
  let known = lanesAbove(SPARE, STRAIGHT * STRAIGHT)
  if (lanes & ~known) {
    flattenVectors(HINGE, HINGE, ALONG)
    dotVectors(SPARE, HINGE, HINGE)
    known |= lanesAbove(SPARE, 0.25)
    if (lanes & ~known) guessHinges()
    directionsOr(HINGE, HINGE, 0.5, SIDE)
  }
  directionsOr(HINGE, UPPER_TURN, STRAIGHT, HINGE)
  dotVectors(BEND + ROW, UPPER_TURN, HINGE)
  return known
}

/** Returns the lanes that have to bend. */
function bendElbows(): u32 {
  const one = splat(1)
  let bending: u32 = 0
  for (let at = first; at < end; at += 16) {
    const a = dotAt(at + BONE, at + BONE)
    const b = dotAt(at + FOREARM, at + FOREARM)
    const span = div(mul(dotAt(at + AIM, at + AIM), a), dotAt(at + ELBOW, at + ELBOW))
    const exact = div(sub(sub(span, a), b), mul(splat(2), f64x2.sqrt(mul(a, b))))
    const cosine = f64x2.pmin(f64x2.pmax(exact, splat(-1)), one)
    bending |= toLanes(f64x2.lt(cosine, one), at)
    const toSine = f64x2.sqrt(sub(one, cosine))
    const toCosine = f64x2.sqrt(add(one, cosine))
    const fromSine = add(getY(at + BEND), sub(one, get(at + BEND)))
    const fromCosine = add(getY(at + BEND), add(one, get(at + BEND)))
    const sine = minor(toSine, fromCosine, toCosine, fromSine)
    const hinge = at + HINGE
    const w = add(mul(toCosine, fromCosine), mul(toSine, fromSine))
    putFour(at + LOWER_TURN, mul(get(hinge), sine), mul(getY(hinge), sine), mul(getZ(hinge), sine), w)
  }
  normalizeRows(LOWER_TURN)
  return bending
}

/** The shortest turn between unit vectors. It passes through `detour` if they are opposite. */
function findArcs(out: usize, from: usize, to: usize, detour: usize): void {
  addVectors(SPARE, from, to, 1)
  directionsOr(SPARE, SPARE, PARALLEL, detour)
  crossVectors(out, from, SPARE)
  dotVectors(out + VECTOR, from, SPARE)
}

function placeWrists(): void {
  rotateVectors(WRIST, LOWER_TURN, FOREARM)
  addVectors(WRIST, WRIST, BONE, 1)
  for (let at = first; at < end; at += 16) {
    const perBone = div(splat(1), dotAt(at + BONE, at + ALONG))
    for (let row = at + WRIST; row < at + WRIST + VECTOR; row += ROW) put(row, mul(get(row), perBone))
  }
  crossVectors(SIDE, HINGE, ALONG)
  directionsOr(WRIST, WRIST, PARALLEL, SIDE)
  crossVectors(SPARE, WRIST, HINGE)
  directionsOr(SIDE, SPARE, PARALLEL, ALONG)
  transformVectors(WRIST, AXES, WRIST)
  directionsOr(WRIST, WRIST, 0, WRIST)
  transformVectors(SIDE, AXES, SIDE)
  flattenVectors(SIDE, SIDE, WRIST)
  directionsOr(SIDE, SIDE, 0, SIDE)
}

/** Writes `UPPER_TURN`, `LOWER_TURN` and `HINGE`. Returns the lanes whose hinge is worth keeping. */
export function findTurns(lanes: u32): u32 {
  untransformVectors(BONE, AXES, ELBOW)
  directionsOr(ALONG, BONE, 0, BONE)
  const settled = findHinges(lanes) | bendElbows()
  placeWrists()
  directionsOr(AIM, AIM, 0, WRIST)
  findArcs(UPPER_TURN, WRIST, AIM, SIDE)
  rotateVectors(SIDE, UPPER_TURN, SIDE)
  directionsOr(POLE, POLE, 0, POLE)
  flattenVectors(POLE, POLE, AIM)
  directionsOr(POLE, POLE, PARALLEL, SIDE)
  crossVectors(ALONG, AIM, SIDE)
  findArcs(START, SIDE, POLE, ALONG)
  multiplyRows(UPPER_TURN, START, UPPER_TURN)
  return settled
}
