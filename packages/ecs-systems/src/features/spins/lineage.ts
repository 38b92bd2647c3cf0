import { loadPose } from '../../scene/poses/local-pose.js'
import { createPose } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { parentSlot } from '../../scene/state/slots.js'
import { storeQuat } from '../../storage/access.js'
import { clear, has, include, lowestBit, nextMember } from '../../storage/slot-set.js'
import type { SpinKernelColumns } from './columns.js'

const pose = /* @__PURE__ */ createPose()

/** `lineage` only grows, until the hierarchy changes or a spin goes. */
export interface Plan {
  /** The `shape` of the scene that it holds for. */
  shape: number
  count: number
}

/** Has `lineage` hold every world spin and its ancestors, with their current `Rotation`. Returns its length. */
export function listLineage(scene: Scene, columns: SpinKernelColumns, plan: Plan): number {
  const { worldSpins, lineage, listed, Rotation } = columns
  let { count } = plan
  if (plan.shape !== scene.shape) {
    plan.shape = scene.shape
    count = 0
    clear(listed)
  }
  for (let first = nextMember(worldSpins, 0); first; first = nextMember(worldSpins, first | 31)) {
    for (let bits = worldSpins.bits[first >> 5] & ~listed.bits[first >> 5]; bits !== 0; bits &= bits - 1) {
      // The climb is stacked at the far end, and stops at a listed slot, so that a deep chain stays linear.
      let top = lineage.length
      for (
        let slot = (first & ~31) + lowestBit(bits);
        slot && !has(listed, slot);
        slot = parentSlot(columns, slot)
      ) {
        include(listed, slot)
        lineage[--top] = slot
      }
      while (top < lineage.length) lineage[count++] = lineage[top++]
    }
  }
  // A driver's own columns, such as a joint's value, may be newer than the rotation that it last wrote.
  for (let d = 0; d < scene.drivers.length; d++) {
    const { evaluate, members } = scene.drivers[d]
    if (!evaluate || !nextMember(members, 0)) continue
    for (let i = 0; i < count; i++)
      if (has(members, lineage[i]))
        storeQuat(Rotation, lineage[i], loadPose(pose, scene, lineage[i]).rotation)
  }
  plan.count = count
  return count
}
