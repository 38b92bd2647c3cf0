// Finds the rotations that face the targets, as `aimPose` does. A lane that is anywhere near one of its special
// cases, such as a look along `up` or a flat parent, gets NaN.

import { links, Scale } from '../../scene/state/addresses.generated'
import { ROW } from '../../storage/lanes.simd'
import { LookAt } from './addresses.generated'
import {
  allLanes,
  copyLanes,
  dotAt,
  end,
  first,
  gatherPositions,
  gatherSingles,
  gatherVector,
  get,
  getW,
  getY,
  getZ,
  lanesWithByte,
  lanesWithInteger,
  put,
  putFour,
  putVector,
  toMask,
} from './batch.simd'
import { add, div, dot, minor, mul, pick, splat, squared, sub, sumOfSizes, timesSign } from './pairs.simd'
import { combine, gatherParents, INVERSE, invertParents, PARENT } from './parents.simd'
import { divideRows, FREE_ROWS, GOAL, normalizeRows, SPARE } from './rotations.simd'
import { gatherTargets } from './targets.simd'

/** The direction to face, and then how far off the line of `UP` it has to be. */
const SIGHT: usize = FREE_ROWS
const UP: usize = SIGHT + 4 * ROW
/** At right angles to the ground, which `UP` is not under an uneven scale. */
const NORMAL: usize = UP + 3 * ROW
/** The target, and then the size of the numbers that it was worked out from. */
const TARGET: usize = NORMAL + 3 * ROW
const POSITION: usize = TARGET + 4 * ROW
/** These two take over once the sights are found. */
const FORWARD: usize = TARGET
const TOP: usize = POSITION
const SCALE: usize = POSITION + 3 * ROW

/** A little more than `looksAlongUp` allows for single precision. */
const ROUNDING = 2.5e-7

function sizeOfRows(at: usize): v128 {
  return sumOfSizes(get(at), getY(at), getZ(at))
}

/** Takes `TARGET` and `UP` from the world to the parent's space. For a root that changes no number. */
function enterParents(): void {
  for (let at = first; at < end; at += 16) {
    const inverse = at + INVERSE
    const unit = getW(inverse)
    const target = at + TARGET
    const px = getW(at + PARENT)
    const py = getW(at + PARENT + 4 * ROW)
    const pz = getW(at + PARENT + 8 * ROW)
    const size = dot(
      sizeOfRows(inverse),
      sizeOfRows(inverse + 4 * ROW),
      sizeOfRows(inverse + 8 * ROW),
      add(f64x2.abs(get(target)), f64x2.abs(px)),
      add(f64x2.abs(getY(target)), f64x2.abs(py)),
      add(f64x2.abs(getZ(target)), f64x2.abs(pz)),
    )
    put(target + 3 * ROW, mul(size, f64x2.abs(unit)))
    const x = mul(sub(get(target), px), unit)
    inline.always(
      combine(target, inverse, x, mul(sub(getY(target), py), unit), mul(sub(getZ(target), pz), unit)),
    )
    const up = at + UP
    inline.always(combine(at + NORMAL, at + PARENT, get(up), getY(up), getZ(up)))
    inline.always(combine(up, inverse, mul(get(up), unit), mul(getY(up), unit), mul(getZ(up), unit)))
  }
}

function findSights(): void {
  const rounding = splat(ROUNDING)
  for (let at = first, stop = end; at < stop; at += 16) {
    const target = at + TARGET
    const x = get(at + POSITION)
    const y = getY(at + POSITION)
    const z = getZ(at + POSITION)
    const margin = mul(add(getW(target), sumOfSizes(x, y, z)), rounding)
    putFour(at + SIGHT, sub(get(target), x), sub(getY(target), y), sub(getZ(target), z), margin)
  }
}

/** Moves the targets of `lanes` along `UP` until they are level with their entities. */
function levelSights(lanes: u32, normal: usize): void {
  for (let at = first; at < end; at += 16) {
    const sight = at + SIGHT
    const up = at + UP
    const height = v128.and(div(dotAt(sight, at + normal), dotAt(up, at + normal)), toMask(lanes, at))
    const x = sub(get(sight), mul(height, get(up)))
    putVector(sight, x, sub(getY(sight), mul(height, getY(up))), sub(getZ(sight), mul(height, getZ(up))))
  }
}

/** Writes the rotation, of any length, that takes −Z to `SIGHT` and +Y as near to `UP` as that allows. */
function faceSights(out: usize): void {
  const one = splat(1)
  // The right and the back take the place of `UP` and `SIGHT`.
  for (let at = first, stop = end; at < stop; at += 16) {
    const x = get(at + SIGHT)
    const y = getY(at + SIGHT)
    const z = getZ(at + SIGHT)
    const ux = get(at + UP)
    const uy = getY(at + UP)
    const uz = getZ(at + UP)
    const rx = minor(y, uz, z, uy)
    const ry = minor(z, ux, x, uz)
    const rz = minor(x, uy, y, ux)
    const side = squared(rx, ry, rz)
    const margin = getW(at + SIGHT)
    const isClear = f64x2.gt(side, mul(mul(margin, margin), squared(ux, uy, uz)))
    const width = f64x2.sqrt(side)
    const distance = f64x2.sqrt(squared(x, y, z))
    const both = v128.or(div(one, mul(width, distance)), v128.not(isClear))
    const toRight = mul(both, distance)
    const toBack = f64x2.neg(mul(both, width))
    putVector(at + UP, mul(rx, toRight), mul(ry, toRight), mul(rz, toRight))
    putVector(at + SIGHT, mul(x, toBack), mul(y, toBack), mul(z, toBack))
  }
  // As in `fromColumns`: of four multiples of the quaternion, each lane takes the largest.
  for (let at = first, stop = end; at < stop; at += 16) {
    const rx = get(at + UP)
    const ry = getY(at + UP)
    const rz = getZ(at + UP)
    const bx = get(at + SIGHT)
    const by = getY(at + SIGHT)
    const bz = getZ(at + SIGHT)
    const tx = minor(by, rz, bz, ry)
    const ty = minor(bz, rx, bx, rz)
    const tz = minor(bx, ry, by, rx)
    const xx = add(sub(one, bz), sub(rx, ty))
    const yy = sub(sub(one, bz), sub(rx, ty))
    const zz = sub(add(one, bz), add(rx, ty))
    const ww = add(add(one, bz), add(rx, ty))
    const isY = f64x2.gt(yy, xx)
    const isW = f64x2.ge(ww, zz)
    const isLate = f64x2.ge(f64x2.pmax(zz, ww), f64x2.pmax(xx, yy))
    const xy = add(ry, tx)
    const zw = sub(ry, tx)
    const xz = add(rz, bx)
    const yw = sub(bx, rz)
    const yz = add(tz, by)
    const xw = sub(tz, by)
    putFour(
      at + out,
      pick(isLate, pick(isW, xw, xz), pick(isY, xy, xx)),
      pick(isLate, pick(isW, yw, yz), pick(isY, yy, xy)),
      pick(isLate, pick(isW, zw, zz), pick(isY, yz, xz)),
      pick(isLate, pick(isW, ww, zw), pick(isY, yw, xw)),
    )
  }
}

function gatherOwnAxes(): void {
  gatherVector(FORWARD, LookAt.forwardX, LookAt.forwardY, LookAt.forwardZ)
  gatherVector(TOP, LookAt.localUpX, LookAt.localUpY, LookAt.localUpZ)
  gatherSingles(SCALE + ROW, Scale.y)
  gatherSingles(SCALE + 2 * ROW, Scale.z)
}

/**
 * Returns the lanes whose front lies along z and whose top along y, as most do. Those need no rotation of their
 * own: it is enough to reverse `SIGHT` for a front at +Z, and `UP` for a top at −Y.
 */
function applyUsualAxes(): u32 {
  let usual: u32 = 0
  const zero = splat(0)
  for (let at = first, stop = end, lane = 0; at < stop; at += 16, lane += 2) {
    const front = mul(getZ(at + FORWARD), getZ(at + SCALE))
    const top = mul(getY(at + TOP), getY(at + SCALE))
    const others = v128.or(
      v128.or(get(at + FORWARD), getY(at + FORWARD)),
      v128.or(get(at + TOP), getZ(at + TOP)),
    )
    const isUsual = v128.and(f64x2.eq(others, zero), f64x2.gt(f64x2.abs(mul(front, top)), zero))
    usual |= i64x2.bitmask(isUsual) << lane
    inline.always(reverse(at + SIGHT, v128.and(isUsual, f64x2.neg(front))))
    inline.always(reverse(at + UP, v128.and(isUsual, top)))
  }
  return usual
}

/** Negates a vector in the lanes where `sign` is negative. */
function reverse(at: usize, sign: v128): void {
  if (i64x2.bitmask(sign) === 0) return
  putVector(at, timesSign(get(at), sign), timesSign(getY(at), sign), timesSign(getZ(at), sign))
}

/** Writes to `SPARE` the rotation that takes −Z and +Y to the entity's own front and top, as its scale points those. */
function faceOwnAxes(): void {
  gatherSingles(SCALE, Scale.x)
  const rounding = splat(ROUNDING)
  for (let at = first, stop = end; at < stop; at += 16) {
    const scale = at + SCALE
    const top = at + TOP
    const x = mul(get(at + FORWARD), get(scale))
    const y = mul(getY(at + FORWARD), getY(scale))
    const z = mul(getZ(at + FORWARD), getZ(scale))
    putFour(at + SIGHT, x, y, z, mul(sumOfSizes(x, y, z), rounding))
    putVector(at + UP, mul(get(top), get(scale)), mul(getY(top), getY(scale)), mul(getZ(top), getZ(scale)))
  }
  faceSights(SPARE)
}

/** Fills `GOAL`. */
export function aimAtTargets(): void {
  const hasParents = lanesWithInteger(links.parent) !== 0
  const upright = lanesWithByte(LookAt.upright)
  gatherTargets(TARGET)
  gatherVector(UP, LookAt.upX, LookAt.upY, LookAt.upZ)
  gatherPositions(POSITION)
  if (hasParents) {
    gatherParents()
    invertParents()
    enterParents()
  }
  findSights()
  if (upright) levelSights(upright, hasParents ? NORMAL : UP)
  gatherOwnAxes()
  const unusual = allLanes & ~applyUsualAxes()
  faceSights(GOAL)
  if (unusual) {
    faceOwnAxes()
    divideRows(SPARE, GOAL, SPARE)
    copyLanes(GOAL, SPARE, unusual)
  }
  normalizeRows(GOAL)
}
