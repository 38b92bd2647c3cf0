/** The way from a tween's start to its target: a line for a position or a scale, and an arc for a rotation. */

import { readRotation } from '#core/arguments.js'
import { reject } from '#core/checks.js'
import { transformPoint, transformVector } from '#core/math/matrix.js'
import { difference, log, multiply, rotate } from '#core/math/quaternion.js'
import type { Values } from '../../bitecs/track.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import { plannedPose } from '../../scene/poses/rebase.js'
import { createPose } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { loadQuat, loadVector, storeQuat, storeVector } from '../../storage/access.js'
import { createColumns } from '../../storage/columns.js'
import { WAY_BACK } from './codes.js'
import type { ClockColumns, RotationKernelColumns, VectorKernelColumns } from './columns.js'
import { ROTATION_TWEEN_COLUMNS, VECTOR_TWEEN_COLUMNS } from './columns.js'
import { createTweenKernel, type TweenKernel } from './kernels.js'
import { createRotationPoser, createVectorPoser, type Poser } from './kernels.scalar.js'

export interface Path<Columns extends ClockColumns = ClockColumns> {
  readonly columns: Columns
  readonly advance: TweenKernel
  readonly pose: Poser
  aim(slot: number, from: Float64Array, to: Float64Array): void
  /** Poses a tween at the end of its present run. */
  land(slot: number): void
  /** Keeps both ends where they are in the world. `change` maps the old parent's space to the new one's. */
  carry(slot: number, change: Float64Array): void
  check?(values: Values): void
}

const before = /* @__PURE__ */ createPose()
const ratios = new Float64Array(3)
const end = new Float64Array(4)
const turn = new Float64Array(4)
const AT_START = new Float64Array(1)

/** Loads `before`, and finds the factor by which a new parent changes each axis of the scale, even one that is 0. */
function findScaleRatios(scene: Scene, slot: number, change: Float64Array): void {
  loadPose(before, scene, slot)
  for (let i = 0; i < 3; i++) {
    end.fill(0)[i] = 1
    transformVector(end, change, rotate(end, before.rotation, end))
    const flips = 1 / plannedPose.scale[i] < 0 !== before.scale[i] < 0
    ratios[i] = Math.sqrt(end[0] * end[0] + end[1] * end[1] + end[2] * end[2]) * (flips ? -1 : 1)
  }
}

export function createLine(scene: Scene, name: 'Position' | 'Scale'): Path<VectorKernelColumns> {
  const output = scene.columns[name]
  const columns = { ...scene.columns, ...createColumns(scene.storage, VECTOR_TWEEN_COLUMNS), output }
  const { Tween } = columns
  const start = { x: Tween.fromX, y: Tween.fromY, z: Tween.fromZ }
  const pose = createVectorPoser(columns)
  return {
    columns,
    pose,
    advance: createTweenKernel(scene.storage, columns, 'advanceVectors', pose),
    aim(slot, from, to) {
      storeVector(start, slot, from)
      storeVector(Tween, slot, to)
    },
    land: (slot) =>
      storeVector(output, slot, loadVector(end, Tween.yoyo[slot] === WAY_BACK ? start : Tween, slot)),
    carry(slot, change) {
      if (name === 'Scale') findScaleRatios(scene, slot, change)
      for (const point of [start, Tween]) {
        loadVector(end, point, slot)
        if (name === 'Position') transformPoint(end, change, end)
        else for (let i = 0; i < 3; i++) end[i] *= ratios[i]
        storeVector(point, slot, end)
      }
    },
  }
}

/** Rewrites the axis of a turn in the entity's own axes, for the signs that its scale gains or loses. */
function mirrorAxis(axis: Float64Array): Float64Array {
  for (let i = 0; i < 3; i++) if (ratios[(i + 1) % 3] < 0 !== ratios[(i + 2) % 3] < 0) axis[i] = -axis[i]
  return axis
}

export function createArc(scene: Scene): Path<RotationKernelColumns> {
  const columns = { ...scene.columns, ...createColumns(scene.storage, ROTATION_TWEEN_COLUMNS) }
  const { Tween, Rotation } = columns
  const turns = { x: Tween.turnX, y: Tween.turnY, z: Tween.turnZ }
  const pose = createRotationPoser(columns)
  return {
    columns,
    pose,
    advance: createTweenKernel(scene.storage, columns, 'advanceRotations', pose),
    aim(slot, from, to) {
      storeVector(turns, slot, log(turn, difference(turn, from, to)))
      storeQuat(Tween, slot, to)
    },
    land(slot) {
      if (Tween.yoyo[slot] === WAY_BACK) pose(slot, AT_START)
      else {
        storeVector(Rotation, slot, loadVector(end, Tween, slot))
        Rotation.w[slot] = Tween.w[slot]
      }
    },
    carry(slot, change) {
      findScaleRatios(scene, slot, change)
      mirrorAxis(difference(turn, before.rotation, loadQuat(end, Tween, slot)))
      storeQuat(Tween, slot, multiply(end, plannedPose.rotation, turn))
      storeVector(turns, slot, mirrorAxis(loadVector(turn, turns, slot)))
    },
    check({ x, y, z, w, turnX, turnY, turnZ }) {
      readRotation(end, 'RotationTween', [x, y, z, w])
      if (Math.hypot(turnX, turnY, turnZ) > Math.PI + 1e-5)
        reject('RotationTween.turn', 'no longer than π', [turnX, turnY, turnZ])
    },
  }
}
