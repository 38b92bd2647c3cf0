import { createPose, type Pose } from '../../scene/state/pose.js'
import { storeQuat, storeVector } from '../../storage/access.js'
import { has, nextMember } from '../../storage/slot-set.js'
import type { ChainKernelColumns, RotationChainColumns } from './columns.js'
import { applySteps } from './steps.js'

const pose = /* @__PURE__ */ createPose()
const moved = /* @__PURE__ */ createPose()

/** Writes the pose that the steps give. If they have no compound at this instant, `out` stays as it is. */
export function evaluate(
  out: Pose,
  { axes, lines, angles, rest }: RotationChainColumns,
  slot: number,
): boolean {
  for (let i = 0; i < 3; i++) moved.position[i] = rest[slot][i]
  for (let i = 0; i < 4; i++) moved.rotation[i] = rest[slot][3 + i]
  if (!applySteps(moved.position, moved.rotation, axes[slot], lines[slot], angles[slot], angles[slot].length))
    return false
  out.position.set(moved.position)
  out.rotation.set(moved.rotation)
  return true
}

export function writePose({ RotationChain, Position, Rotation }: ChainKernelColumns, slot: number): void {
  if (!evaluate(pose, RotationChain, slot)) return
  storeVector(Position, slot, pose.position)
  storeQuat(Rotation, slot, pose.rotation)
}

export function turnChains(columns: ChainKernelColumns, dt: number): void {
  const { RotationChain, chains, active, statics } = columns
  for (let slot = nextMember(chains, 0); slot; slot = nextMember(chains, slot)) {
    if (!has(active, slot)) continue
    const angles = RotationChain.angles[slot]
    const velocities = RotationChain.velocities[slot]
    if (!has(statics, slot)) for (let i = 0; i < angles.length; i++) angles[i] += velocities[i] * dt
    writePose(columns, slot)
  }
}
