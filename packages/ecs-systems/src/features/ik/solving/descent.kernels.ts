/** Hands an arm and its goal to the descent's kernel, which all worlds share, or else to its TypeScript twin. */

import { loadSimdKernels } from '../../../storage/load-kernels.js'
import { createStorage } from '../../../storage/memory.js'
import type { Chain } from '../arms/chain.js'
import type { Goal } from '../arms/goal.js'
import { MARGIN, ROTATION_SCALE } from '../arms/goal.js'
import { BINARY } from './descent.binary.generated.js'
import { descend, type Pace } from './descent.js'
import * as at from './descent-layout.js'

interface DescentKernels {
  prepare(joints: number, variables: number): void
  descend(budget: number, period: number, leaps: number): number
}

/** The most that the kernel's 32-bit count can hold. */
const MAX_BUDGET = 2 ** 30 - 1

/** Undefined until the first solve, and null where WebAssembly is forbidden or has no memory left. */
let kernels: DescentKernels | null | undefined
let doubles: Float64Array
let words: Int32Array

function loadKernels(): DescentKernels | null {
  try {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 })
    doubles = new Float64Array(memory.buffer)
    words = new Int32Array(memory.buffer)
    return loadSimdKernels<DescentKernels>(createStorage(0, 'f64', memory), BINARY, {})
  } catch {
    return null
  }
}

function put(address: number, values: Float64Array, count: number): void {
  const out = doubles
  for (let i = 0; i < count; i++) out[(address >> 3) + i] = values[i]
}

function putArm({ arm, workspace: { strides } }: Chain): void {
  const out = doubles
  put(at.START, arm.start, 15)
  put(at.START_ROTATION, arm.startRotation, 4)
  for (let v = 0, record = at.VARIABLES; v < strides.length; v++, record += at.VARIABLE_BYTES) {
    out[(record + at.MIN) >> 3] = arm.min[v]
    out[(record + at.MAX) >> 3] = arm.max[v]
    out[(record + at.STRIDE) >> 3] = strides[v]
    out[(record + at.PERIODIC) >> 3] = arm.periodic[v]
  }
  for (let j = 0, record = at.JOINTS; j < arm.joints.length; j++, record += at.JOINT_BYTES) {
    const { link, linkRotation, axis, variable, gear, slides } = arm.joints[j]
    put(record, link, 15)
    put(record + at.LINK_ROTATION, linkRotation, 4)
    put(record + at.AXIS, axis, 3)
    put(record + at.MULTIPLIER, gear, 2)
    out[(record + at.TURNS) >> 3] = slides ? 0 : 1
    words[(record + at.VARIABLE) >> 2] = at.VARIABLES + variable * at.VARIABLE_BYTES
  }
}

function putGoal({ position, rotation, weights, tolerance }: Goal, reach: Float64Array): void {
  put(at.GOAL_POSITION, position, 3)
  put(at.GOAL_ROTATION, rotation, 4)
  for (let i = 0; i < 6; i++)
    doubles[(at.ROW_WEIGHTS >> 3) + i] = i < 3 ? weights[i] / reach[0] : weights[i] * ROTATION_SCALE
  doubles[at.SOLVED_SIZE >> 3] = MARGIN * tolerance[0]
}

function descendInKernel(pace: Pace, { workspace }: Chain, _goal: Goal, budget: number): void {
  const { values, error, size } = workspace.current
  const { result } = workspace
  const shared = doubles
  shared[at.CAUTION >> 3] = pace.caution
  shared[at.RELAX >> 3] = pace.relax
  shared[at.TIGHTEN >> 3] = pace.tighten
  shared[at.PROGRESS >> 3] = pace.progress
  for (let v = 0; v < values.length; v++)
    shared[(at.VARIABLES + v * at.VARIABLE_BYTES + at.TRIAL) >> 3] = values[v]
  const left = Math.min(budget - result.iterations, MAX_BUDGET)
  result.iterations += (kernels as DescentKernels).descend(left, pace.period, pace.leaps ? 1 : 0)
  for (let v = 0; v < values.length; v++)
    values[v] = shared[(at.VARIABLES + v * at.VARIABLE_BYTES + at.CURRENT) >> 3]
  for (let i = 0; i < 6; i++) error[i] = shared[(at.CURRENT_ERROR >> 3) + i]
  size[0] = shared[(at.CURRENT_ERROR + at.COST) >> 3]
  size[1] = shared[(at.CURRENT_ERROR + at.SIZE) >> 3]
}

/** The kernel leaves uneven rotation weights and very long chains to TypeScript, and single-precision worlds that run on it. */
function suitsKernel({ scene: { storage }, arm }: Chain, { weights }: Goal): boolean {
  const isEven = weights[3] === weights[4] && weights[4] === weights[5]
  return (
    isEven && arm.joints.length <= at.MAX_JOINTS && (storage.wasm !== null || storage.precision === 'f64')
  )
}

/** The quickest `descend` for this loaded chain and goal. It serves until the next call. */
export function prepareDescent(chain: Chain, goal: Goal): typeof descend {
  if (!suitsKernel(chain, goal)) return descend
  if (kernels === undefined) kernels = loadKernels()
  if (kernels === null) return descend
  const { joints, values, reach } = chain.arm
  putArm(chain)
  putGoal(goal, reach)
  kernels.prepare(joints.length, values.length)
  return descendInKernel
}
