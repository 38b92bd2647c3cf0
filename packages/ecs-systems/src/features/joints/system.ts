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
  closesLoop?: (slot: number, source: number) => boolean
}

export function mimicCycle(eid: EntityId, source: EntityId, outcome = ''): Error {
  return new Error(`Entity ${eid} cannot mimic entity ${source}: that would make a cycle.${outcome}`)
}

const waiting: number[] = []

/** Takes in a source that was written into the column, unless it makes a cycle. `cycle` is a slot on one, or 0. */
function adoptSource(feature: JointFeature, slot: number, source: number, cycle: number): boolean {
  const written = feature.sources.column[slot]
  const isNew = feature.accepted.get(slot) !== written
  if (cycle) return !isNew && slot !== cycle
  if (isNew && feature.closesLoop?.(slot, source)) return false
  if (isNew || !source) feature.acceptSource(slot, source && written)
  return true
}

/**
 * Empties `mimics`, and gives each its value, sources first. With a `feature` it also takes in new
 * sources: it stops at a mimic whose source makes a cycle, and returns it.
 */
export function resolveMimics(columns: JointKernelColumns, feature?: JointFeature): number {
  const { mimics } = columns
  const { value, multiplier, offset } = columns.Joint
  for (let first = nextMember(mimics, 0); first; first = nextMember(mimics, first)) {
    let count = 0
    let end = first
    for (; has(mimics, end); end = sourceOf(columns, end)) {
      exclude(mimics, end)
      waiting[count++] = end
    }
    const cycle = waiting.lastIndexOf(end, count - 1) >= 0 ? end : 0
    while (count > 0) {
      const slot = waiting[--count]
      const source = sourceOf(columns, slot)
      if (feature && !adoptSource(feature, slot, source, cycle)) return slot
      if (source && !cycle) value[slot] = multiplier[slot] * value[source] + offset[slot]
    }
  }
  return 0
}

export function moveAndPose(scene: Scene, feature: JointFeature, dt: number): void {
  feature.kernels.advanceJoints(dt)
  feature.accepted.forEach(feature.forgetIfFree)
  const refused = resolveMimics(feature.columns, feature)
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
