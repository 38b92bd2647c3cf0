// The twin of arm.ts, with the error and the weights of descent.ts. `end` is the address after the last joint.
import { add, mul, splat, sub } from '../../constraints/pairs.simd'
import { cosineOf, halve, sineOf } from '../arms/half-angle.simd'
import { high, low } from './damped-system.simd'
import {
  AXIS,
  COSINE,
  COST,
  GOAL_POSITION,
  GOAL_ROTATION,
  HALF_COSINE,
  HALF_SINE,
  HALF_TURNED,
  JOINT_BYTES,
  JOINTS,
  LEVER,
  LINK_ROTATION,
  MULTIPLIER,
  OFFSET,
  ROW_WEIGHTS,
  SINE,
  SIZE,
  SLIDE,
  START,
  START_ROTATION,
  STRIDE,
  TO_TIP,
  TRIAL,
  TRIAL_ERROR,
  TURNS,
  VARIABLE,
} from './descent-layout'

/** `a · b`, or `a⁻¹ · b` for a `sign` of −1. */
function multiply(out: usize, a: usize, sign: f64, b: usize): void {
  const ax = sign * load<f64>(a)
  const ay = sign * load<f64>(a, 8)
  const az = sign * load<f64>(a, 16)
  const aw = load<f64>(a, 24)
  const bx = load<f64>(b)
  const by = load<f64>(b, 8)
  const bz = load<f64>(b, 16)
  const bw = load<f64>(b, 24)
  store<f64>(out, aw * bx + ax * bw + (ay * bz - az * by))
  store<f64>(out, aw * by + ay * bw + (az * bx - ax * bz), 8)
  store<f64>(out, aw * bz + az * bw + (ax * by - ay * bx), 16)
  store<f64>(out, aw * bw - (ax * bx + ay * by + az * bz), 24)
}

/** Does what is the same for every pose. It takes the goal's rotation to the first joint's axes. */
export function prepareArm(end: usize): void {
  multiply(GOAL_ROTATION, START_ROTATION, -1, GOAL_ROTATION)
  for (let joint: usize = JOINTS; joint < end; joint += JOINT_BYTES)
    multiply(joint + HALF_TURNED, joint + AXIS, 1, joint + LINK_ROTATION)
}

/** Writes the joint's slide, and returns its angle. */
function moveJoint(joint: usize): f64 {
  const variable = load<f64>(load<usize>(joint, VARIABLE), TRIAL)
  const value = load<f64>(joint, MULTIPLIER) * variable + load<f64>(joint, OFFSET)
  const angle = value * load<f64>(joint, TURNS)
  store<f64>(joint, value - angle, SLIDE)
  return angle
}

/** Writes the lanes to the same field of two joints. */
function storeLanes(field: usize, pair: v128): void {
  v128.store64_lane(field, pair, 0)
  v128.store64_lane(field, pair, 1, JOINT_BYTES)
}

function moveJoints(end: usize): void {
  for (let joint: usize = JOINTS; joint < end; joint += 2 * JOINT_BYTES) {
    const half = halve(f64x2(moveJoint(joint), moveJoint(joint + JOINT_BYTES)))
    const sine = sineOf(half)
    const cosine = cosineOf(half)
    storeLanes(joint + HALF_SINE, sine)
    storeLanes(joint + HALF_COSINE, cosine)
    storeLanes(joint + SINE, mul(add(sine, sine), cosine))
    storeLanes(joint + COSINE, sub(splat(1), mul(add(sine, sine), sine)))
  }
}

/** Carries the tip's rotation back to the first joint. */
function orientArm(end: usize): void {
  let x: f64 = 0
  let y: f64 = 0
  let z: f64 = 0
  let w: f64 = 1
  for (let joint = end - JOINT_BYTES; joint >= usize(JOINTS); joint -= JOINT_BYTES) {
    const cosine = v128.load64_splat(joint, HALF_COSINE)
    const sine = v128.load64_splat(joint, HALF_SINE)
    const xy = add(mul(cosine, v128.load(joint, LINK_ROTATION)), mul(sine, v128.load(joint, HALF_TURNED)))
    const zw = add(
      mul(cosine, v128.load(joint, LINK_ROTATION + 16)),
      mul(sine, v128.load(joint, HALF_TURNED + 16)),
    )
    const nextX = high(zw) * x + low(xy) * w + (high(xy) * z - low(zw) * y)
    const nextY = high(zw) * y + high(xy) * w + (low(zw) * x - low(xy) * z)
    const nextZ = high(zw) * z + low(zw) * w + (low(xy) * y - high(xy) * x)
    w = high(zw) * w - low(xy) * x - (high(xy) * y + low(zw) * z)
    x = nextX
    y = nextY
    z = nextZ
    store<f64>(joint, x, TO_TIP)
    store<f64>(joint, y, TO_TIP + 8)
    store<f64>(joint, z, TO_TIP + 16)
    store<f64>(joint, w, TO_TIP + 24)
  }
}

/** Two rows of a matrix, from the address of the first, times a point. */
function transformRows(rows: usize, x: v128, y: v128, z: v128): v128 {
  const flat = add(mul(v128.load(rows), x), mul(v128.load(rows, 32), y))
  return add(flat, add(mul(v128.load(rows, 64), z), v128.load(rows, 96)))
}

/** Carries the tip's point back to the world, and writes its offset to the goal as the trial's error. */
function placeArm(end: usize): void {
  let x = splat(0)
  let y = x
  let z = x
  for (let joint = end - JOINT_BYTES; joint >= usize(JOINTS); joint -= JOINT_BYTES) {
    const lever = transformRows(joint, x, y, z)
    z = splat(low(transformRows(joint + 16, x, y, z)) + load<f64>(joint, SLIDE))
    v128.store(joint, lever, LEVER)
    x = splat(load<f64>(joint, COSINE) * low(lever) - load<f64>(joint, SINE) * high(lever))
    y = splat(load<f64>(joint, SINE) * low(lever) + load<f64>(joint, COSINE) * high(lever))
  }
  v128.store(TRIAL_ERROR, sub(v128.load(GOAL_POSITION), transformRows(START, x, y, z)))
  store<f64>(TRIAL_ERROR, load<f64>(GOAL_POSITION, 16) - low(transformRows(START + 16, x, y, z)), 16)
}

/** Writes the turn from the tip to the goal, in the tool's axes, as the rest of the trial's error. */
function measureTurn(): void {
  multiply(TRIAL_ERROR + 24, JOINTS + TO_TIP, -1, GOAL_ROTATION)
  const x = load<f64>(TRIAL_ERROR, 24)
  const y = load<f64>(TRIAL_ERROR, 32)
  const z = load<f64>(TRIAL_ERROR, 40)
  const w = load<f64>(TRIAL_ERROR, 48)
  const sine = sqrt(x * x + y * y + z * z)
  const factor = copysign(sine > 1e-9 ? Math.atan(sine / abs(w)) * (2 / sine) : 2, w)
  store<f64>(TRIAL_ERROR, x * factor, 24)
  store<f64>(TRIAL_ERROR, y * factor, 32)
  store<f64>(TRIAL_ERROR, z * factor, 40)
}

/** Weighs three rows of the trial's error, adds them to its cost, and returns the squared length of those that count. */
function weighRows(first: usize): f64 {
  let cost = load<f64>(TRIAL_ERROR, COST)
  let squared: f64 = 0
  for (let row = first; row < first + 24; row += 8) {
    const error = load<f64>(row, TRIAL_ERROR)
    const weight = load<f64>(row, ROW_WEIGHTS)
    store<f64>(row, error * weight, TRIAL_ERROR)
    cost += error * weight * (error * weight)
    if (weight > 0) squared += error * error
  }
  store<f64>(TRIAL_ERROR, cost, COST)
  return squared
}

/** Poses the arm at the trial's values, and measures its error. */
export function evaluateTrial(end: usize): void {
  moveJoints(end)
  orientArm(end)
  measureTurn()
  placeArm(end)
  store<f64>(TRIAL_ERROR, 0, COST)
  store<f64>(TRIAL_ERROR, sqrt(max(weighRows(0), weighRows(24))), SIZE)
}

/** How far the joint moves in a stride of its variable. */
function rateOf(joint: usize): f64 {
  return load<f64>(joint, MULTIPLIER) * load<f64>(load<usize>(joint, VARIABLE), STRIDE)
}

/** A column of a link's matrix, in the frame whose axes are `x`, `y` and `z`. */
function carryAxis(column: usize, x: v128, y: v128, z: v128): v128 {
  const flat = add(mul(x, v128.load64_splat(column)), mul(y, v128.load64_splat(column, 8)))
  return add(flat, mul(z, v128.load64_splat(column, 16)))
}

/** Adds the tip's weighted velocity along two of the world's axes to the columns. The fourth row of a matrix adds 0. */
function addLinearRows(end: usize, row: usize): void {
  const weights = v128.load(row, ROW_WEIGHTS)
  let x = mul(v128.load(row, START), weights)
  let y = mul(v128.load(row, START + 32), weights)
  let z = mul(v128.load(row, START + 64), weights)
  for (let joint: usize = JOINTS; joint < end; joint += JOINT_BYTES) {
    const cosine = v128.load64_splat(joint, COSINE)
    const sine = v128.load64_splat(joint, SINE)
    const turnedX = add(mul(cosine, x), mul(sine, y))
    const turnedY = sub(mul(cosine, y), mul(sine, x))
    let velocity = z
    if (load<f64>(joint, TURNS) > 0)
      velocity = sub(
        mul(turnedY, v128.load64_splat(joint, LEVER)),
        mul(turnedX, v128.load64_splat(joint, LEVER + 8)),
      )
    const rows = load<usize>(joint, VARIABLE) + row
    v128.store(rows, add(v128.load(rows), mul(velocity, splat(rateOf(joint)))))
    x = carryAxis(joint, turnedX, turnedY, z)
    y = carryAxis(joint + 32, turnedX, turnedY, z)
    z = carryAxis(joint + 64, turnedX, turnedY, z)
  }
}

/** Adds the joint's weighted axis, in the tool's axes, to its column. */
function addAngularRows(joint: usize): void {
  const x = load<f64>(joint, TO_TIP)
  const y = load<f64>(joint, TO_TIP + 8)
  const z = load<f64>(joint, TO_TIP + 16)
  const w = load<f64>(joint, TO_TIP + 24)
  const rate = rateOf(joint) * load<f64>(joint, TURNS) * load<f64>(ROW_WEIGHTS, 24)
  const axisX = rate * load<f64>(joint, AXIS)
  const axisY = rate * load<f64>(joint, AXIS + 8)
  const axisZ = rate * load<f64>(joint, AXIS + 16)
  const tangentX = 2 * (z * axisY - y * axisZ)
  const tangentY = 2 * (x * axisZ - z * axisX)
  const tangentZ = 2 * (y * axisX - x * axisY)
  const column = load<usize>(joint, VARIABLE)
  const rowX = f64x2(0, axisX + w * tangentX + (z * tangentY - y * tangentZ))
  const rowsYZ = f64x2(
    axisY + w * tangentY + (x * tangentZ - z * tangentX),
    axisZ + w * tangentZ + (y * tangentX - x * tangentY),
  )
  v128.store(column, add(v128.load(column, 16), rowX), 16)
  v128.store(column, add(v128.load(column, 32), rowsYZ), 32)
}

/** Adds the weighted Jacobian of the last pose to the columns. The three rotation weights must be equal. */
export function addJacobian(end: usize): void {
  addLinearRows(end, 0)
  addLinearRows(end, 16)
  for (let joint: usize = JOINTS; joint < end; joint += JOINT_BYTES) addAngularRows(joint)
}
