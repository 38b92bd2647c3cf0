import type { EntityId } from 'bitecs'
import type { Reference } from '../../bitecs/registry.js'
import { entityAt } from '../../bitecs/registry.js'
import type { Tracked } from '../../bitecs/track.js'
import type { Scene } from '../../scene/state/scene.js'
import { exclude, has, nextMember } from '../../storage/slot-set.js'
import type { JointKernelColumns } from './columns.js'
import type { JointKernels } from './kernels.js'
import { sourceOf } from './value.js'

export interface JointFeature {
  readonly columns: JointKernelColumns
  readonly kernels: JointKernels
  readonly tracked: Tracked
  readonly sources: Reference
  /** By mimic, the source that was last checked: what a refused write to the column goes back to. */
  readonly accepted: Map<number, EntityId>
  acceptSource(slot: number, source: EntityId): void
  forgetIfFree(source: EntityId, slot: number): unknown
  /** Set once a world has constraints: whether one would depend on itself if `slot` mimicked `source`. */
  closesLoop: ((slot: number, source: number) => boolean) | null
}

export function mimicCycle(eid: EntityId, source: EntityId, outcome = ''): Error {
  return new Error(`Entity ${eid} cannot mimic entity ${source}: that would make a cycle.${outcome}`)
}

const waiting: number[] = []

/** Gives each slot in `mimics` its value, sources first. Stops at one whose source makes a cycle, and returns it. */
function resolveMimics({ columns, accepted, acceptSource, forgetIfFree, closesLoop }: JointFeature): number {
  const { mimics } = columns
  const { value, multiplier, offset, source: written } = columns.Joint
  accepted.forEach(forgetIfFree)
  for (let first = nextMember(mimics, 0); first; first = nextMember(mimics, first)) {
    let count = 0
    let end = first
    for (; has(mimics, end); end = sourceOf(columns, end)) {
      exclude(mimics, end)
      waiting[count++] = end
    }
    const cyclic = waiting.lastIndexOf(end, count - 1) >= 0
    while (count > 0) {
      const slot = waiting[--count]
      const source = sourceOf(columns, slot)
      const isNew = accepted.get(slot) !== written[slot]
      if (cyclic ? isNew || slot === end : isNew && closesLoop?.(slot, source)) return slot
      if (cyclic) continue
      if (isNew || !source) acceptSource(slot, source && written[slot])
      if (source) value[slot] = multiplier[slot] * value[source] + offset[slot]
    }
  }
  return 0
}

export function moveAndPose(scene: Scene, feature: JointFeature, dt: number): void {
  feature.kernels.advanceJoints(dt)
  const refused = resolveMimics(feature)
  if (refused) {
    const { accepted, acceptSource, sources } = feature
    const written = sources.column[refused]
    const before = accepted.get(refused) ?? 0
    acceptSource(refused, before === written ? 0 : before)
    moveAndPose(scene, feature, 0)
    throw mimicCycle(entityAt(scene, refused), written, ' The write is undone.')
  }
  feature.kernels.poseJoints()
}
