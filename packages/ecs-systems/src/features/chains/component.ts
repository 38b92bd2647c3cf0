import { readDirection, readRotation } from '#core/arguments.js'
import { checkChoice } from '#core/checks.js'
import { difference, identity, rotateBack } from '#core/math/quaternion.js'
import { subtract } from '#core/math/vector.js'
import { thaw } from '../../scene/hierarchy/freezing.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { createMotion, mapLine } from '../../scene/poses/line-motion.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import type { Traits } from '../../scene/state/driver.js'
import { SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createPose, POSITION, type Pose, ROTATION } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { createColumns } from '../../storage/columns.js'
import { CHAIN_COLUMNS, type ChainKernelColumns, type RotationChainColumns } from './columns.js'
import { createChainKernels } from './kernels.js'
import { evaluate } from './kernels.scalar.js'
import { createRecords, dropRecord, outdateRecord, type Records } from './records.js'
import { applySteps, FIXED, FOLLOWER, loadStep, SEMITANGENTIAL, sharePoint, storeStep } from './steps.js'

export const CHAIN: Traits = { name: 'RotationChain', parts: POSITION | ROTATION, effect: SETS, allows: 0 }

const pose = /* @__PURE__ */ createPose()
const whole = /* @__PURE__ */ createPose()
const motion = /* @__PURE__ */ createMotion()

/** Throws unless the steps are valid together. For semitangential ones it moves each point to the shared one. */
export function checkSteps(axes: number, lines: number[], angles: readonly number[]): void {
  if (axes !== SEMITANGENTIAL) return
  if (!sharePoint(lines))
    throw new RangeError(
      "The lines of semitangential steps must share a point. Use 'fixed' or 'follower' axes for these.",
    )
  checkCompound(axes, lines, angles)
}

export function checkCompound(axes: number, lines: readonly number[], angles: readonly number[]): void {
  if (applySteps(whole.position, whole.rotation, axes, lines, angles, angles.length)) return
  throw new RangeError(
    'These angles make half turns about perpendicular axes, which have no semitangential compound.',
  )
}

/** A copy with no spare room, which V8 stores as unboxed doubles. Every update reads such lists. */
export function toDoubles(numbers: readonly number[]): number[] {
  const list: number[] = new Array(numbers.length).fill(0.5)
  for (let i = 0; i < list.length; i++) list[i] = numbers[i]
  return list
}

export function restOf(scene: Scene, slot: number): number[] {
  loadPose(pose, scene, slot)
  return toDoubles([...pose.position, ...pose.rotation])
}

function moveRest(
  { axes, lines, angles, rest }: RotationChainColumns,
  slot: number,
  to: Pose,
  parts: number,
): void {
  const { position, rotation } = whole
  applySteps(position.fill(0), identity(rotation), axes[slot], lines[slot], angles[slot], angles[slot].length)
  rotateBack(position, rotation, subtract(position, to.position, position))
  difference(rotation, rotation, to.rotation)
  if (parts & POSITION) for (let i = 0; i < 3; i++) rest[slot][i] = position[i]
  if (parts & ROTATION) for (let i = 0; i < 4; i++) rest[slot][3 + i] = rotation[i]
}

export function runChains(scene: Scene, dt: number): void {
  chainFeature(scene).kernels.turnChains(dt)
}

/**
 * The component as users see it. Once a program has taken `lines` or `rest` from it, it can write to them at
 * any time, so from then on every update copies them anew.
 */
function publish(
  { axes, lines, angles, velocities, rest }: RotationChainColumns,
  records: Records,
): RotationChainColumns {
  return {
    axes,
    get lines() {
      records.areTrusted = false
      return lines
    },
    angles,
    velocities,
    get rest() {
      records.areTrusted = false
      return rest
    },
  }
}

export const chainFeature = /* @__PURE__ */ defineFeature((scene) => {
  const columns: ChainKernelColumns = { ...scene.columns, ...createColumns(scene.storage, CHAIN_COLUMNS) }
  const records = createRecords(scene.storage, columns)
  const kernels = createChainKernels(scene.storage, columns, records)
  const lists = columns.RotationChain
  const { axes, lines, angles, velocities, rest } = lists
  const RotationChain = publish(lists, records)
  const dropSteps = (slot: number): void => {
    for (const column of [lines, angles, velocities, rest]) column[slot] = []
    dropRecord(records, slot)
  }
  scene.systems.chains = runChains
  const tracked = defineComponent(scene, {
    name: 'RotationChain',
    component: RotationChain,
    members: columns.chains,
    driver: {
      traits: CHAIN,
      evaluate: (slot, pose) => evaluate(pose, lists, slot),
      follow(slot, to, parts) {
        moveRest(lists, slot, to, parts)
        outdateRecord(records, slot)
      },
      carry(slot, change) {
        for (let i = 0; i < angles[slot].length; i++) {
          if (mapLine(loadStep(motion, lines[slot], angles[slot], i), change))
            storeStep(lines[slot], i, motion)
        }
        outdateRecord(records, slot)
      },
    },
    reset(slot) {
      dropSteps(slot)
      axes[slot] = FIXED
      rest[slot] = restOf(scene, slot)
    },
    check(values, _slot, eid) {
      const chain = values as unknown as Record<keyof RotationChainColumns, number[]>
      const count = chain.angles.length
      checkChoice('RotationChain.axes', values.axes, [FIXED, FOLLOWER, SEMITANGENTIAL])
      if (chain.lines.length !== 6 * count || chain.velocities.length !== count) {
        throw new RangeError(
          `A RotationChain with ${count} angles needs ${count} velocities and ${6 * count} numbers in \`lines\`.`,
        )
      }
      for (let i = 0; i < count; i++)
        readDirection(motion.turn, 'RotationChain.lines', chain.lines.slice(6 * i + 3))
      readRotation(pose.rotation, 'RotationChain.rest', chain.rest.slice(3))
      checkSteps(values.axes, chain.lines, chain.angles)
      claimParts(scene, eid, CHAIN)
    },
    changed(slot) {
      for (const column of [lines, angles, velocities, rest]) column[slot] = toDoubles(column[slot])
      thaw(scene, slot)
    },
    leave: dropSteps,
  })
  return { RotationChain, columns, records, kernels, tracked }
})
