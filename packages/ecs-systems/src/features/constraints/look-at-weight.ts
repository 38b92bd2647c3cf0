/** The component that gives a look-at a weight. One without it pays nothing for blending. */
import type { EntityId } from 'bitecs'
import { attachTracked } from '../../bitecs/track.js'
import { defineComponent, partsUnder } from '../../scene/poses/drivers.js'
import { SETS } from '../../scene/state/driver.js'
import { ROTATION } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { loadQuat } from '../../storage/access.js'
import { has } from '../../storage/slot-set.js'
import type { LookAtViews } from './look-at.kernels.scalar.js'
import { checkWeight, clearQuat, followSetter, noteShown, storeExactly } from './weights.js'

export interface LookAtWeights {
  setWeight(eid: EntityId, weight: number): void
  /** Takes the present rotation as the pose below, which a weight that is given later still finds. */
  noteBelow(slot: number): void
  forgetBelow(slot: number): void
  follow(slot: number, parts: number): void
}

const now = new Float64Array(4)
const other = new Float64Array(4)

export function createLookAtWeights(scene: Scene, columns: LookAtViews): LookAtWeights {
  const { LookAtWeight, weighted, below, shown, last, lastTurn, Rotation, idMask } = columns
  const tracked = defineComponent(scene, {
    name: 'LookAtWeight',
    component: LookAtWeight,
    members: weighted,
    needsTransform: true,
    reset: start,
    check: ({ weight }) => checkWeight('LookAtWeight.weight', weight),
  })

  /** Whether the rotation is the look-at's own work, on top of one that is known and that no clip has replaced. */
  function coversBelow(slot: number): boolean {
    if (!has(columns.lookers, slot) || partsUnder(scene, slot, SETS) & ROTATION) return false
    loadQuat(now, Rotation, slot)
    const isOwn = loadQuat(other, last, slot).every((x, i) => Math.fround(x) === Math.fround(now[i]))
    return isOwn && loadQuat(other, below, slot).some((x) => x !== 0)
  }

  function start(slot: number): void {
    LookAtWeight.weight[slot] = 1
    clearQuat(lastTurn, slot)
    if (coversBelow(slot)) noteShown(columns, slot, Rotation, slot)
    else clearQuat(shown, slot)
  }

  function noteBelow(slot: number): void {
    storeExactly(below, slot, loadQuat(now, Rotation, slot))
  }

  return {
    setWeight(eid, weight) {
      const slot = eid & idMask
      const isNew = !has(weighted, slot)
      if (isNew) start(slot)
      LookAtWeight.weight[slot] = weight
      if (isNew) attachTracked(scene, eid, tracked)
    },
    noteBelow,
    forgetBelow(slot) {
      if (!has(weighted, slot)) clearQuat(below, slot)
    },
    follow(slot, parts) {
      if (has(weighted, slot)) followSetter(columns, slot, Rotation, slot, parts)
      else noteBelow(slot)
    },
  }
}
