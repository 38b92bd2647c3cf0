/** Puts two-bone limbs into the schedule, and keeps track of which are whole and whose each bone is. */
import { addReference, pointAt } from '../../../bitecs/references.js'
import { adoptValidWrites } from '../../../scene/hierarchy/direct-writes.js'
import { isWithin } from '../../../scene/hierarchy/links.js'
import { ROTATION } from '../../../scene/state/pose.js'
import { type Scene, whenDropped } from '../../../scene/state/scene.js'
import { findSlot, parentSlot } from '../../../scene/state/slots.js'
import { createSlotSet, exclude, has, include, nextMember } from '../../../storage/slot-set.js'
import { SOLVES } from '../../constraints/constraint.js'
import { addConstraint, replan } from '../../constraints/schedule.js'
import { limitColumnsOf } from '../../constraints/swing-twist.js'
import { createLimbKernels } from './limbs.kernels.js'
import type { LimbViews } from './limbs.kernels.scalar.js'

export interface ScheduledLimbs {
  /** The tip of the whole limb that has `slot` as a bone, or 0. */
  moverOf(slot: number): number
  /** Takes in the entities that the columns of `tip` now name. */
  takeIn(tip: number): void
  /** A deserializer fills the columns later. The bones are claimed as soon as it has, not only by the next update. */
  expectWrites(tip: number): void
}

export const ROLES = ['upper', 'lower', 'target', 'pole'] as const

export function scheduleLimbs(scene: Scene, columns: LimbViews): ScheduledLimbs {
  const { TwoBoneIk, checkedLimb, limbs, rewrittenLimbs, idMask } = columns
  const { limited } = limitColumnsOf(scene)
  const kernels = createLimbKernels(scene, columns)
  const references = ROLES.map((role) => addReference(scene, TwoBoneIk[role], limbs))
  const tipOfBone = new Int32Array(scene.storage.slots)
  const named = createSlotSet(scene.storage.slots)
  let checkedShape = scene.shape
  let hasLostOne = false
  let unreadTip = 0
  let queueEnd = 0
  whenDropped(scene, (slot) => {
    hasLostOne ||= has(named, slot)
    exclude(named, slot)
  })

  function isWhole(tip: number): boolean {
    const upper = findSlot(scene, TwoBoneIk.upper[tip])
    const lower = findSlot(scene, TwoBoneIk.lower[tip])
    if (upper === 0 || lower === 0 || upper === lower || lower === tip) return false
    return isWithin(columns, upper, lower) && isWithin(columns, lower, tip)
  }

  const hasBones = (tip: number): boolean => tipOfBone[checkedLimb.upper[tip] & idMask] === tip
  const moverOf = (slot: number): number =>
    tipOfBone[slot] && isWhole(tipOfBone[slot]) ? tipOfBone[slot] : 0

  function releaseBones(tip: number): void {
    if (hasBones(tip))
      tipOfBone[checkedLimb.upper[tip] & idMask] = tipOfBone[checkedLimb.lower[tip] & idMask] = 0
  }

  function takeIn(tip: number): void {
    if (unreadTip === tip) unreadTip = 0
    releaseBones(tip)
    for (let i = 0; i < ROLES.length; i++) {
      const eid = references[i].column[tip]
      const checked = findSlot(scene, eid) && eid
      pointAt(references[i], tip, eid)
      checkedLimb[ROLES[i]][tip] = checked
      if (checked) include(named, checked & idMask)
    }
    const upper = checkedLimb.upper[tip] & idMask
    const lower = checkedLimb.lower[tip] & idMask
    if (isWhole(tip) && !moverOf(upper) && !moverOf(lower)) {
      if (tipOfBone[upper]) releaseBones(tipOfBone[upper])
      if (tipOfBone[lower]) releaseBones(tipOfBone[lower])
      tipOfBone[upper] = tipOfBone[lower] = tip
    }
    replan(scene)
  }

  /** Reports the limbs that a change of the hierarchy has broken or mended, or robbed of an entity whose id is reused. */
  function findChangedLimbs(): void {
    for (let tip = nextMember(limbs, 0); tip; tip = nextMember(limbs, tip)) {
      let hasChanged = isWhole(tip) !== hasBones(tip)
      for (let i = 0; hasLostOne && i < ROLES.length; i++) {
        const eid = references[i].column[tip]
        if (eid !== 0 && !has(named, eid & idMask)) hasChanged = true
      }
      if (hasChanged) include(rewrittenLimbs, tip)
    }
    checkedShape = scene.shape
    hasLostOne = false
  }

  /** Has the schedule check what may have made a cycle: a new target or pole, or else new bones. */
  function suspectCycles(tip: number): void {
    const [, , targets, poles] = references
    const hasNewPole = TwoBoneIk.pole[tip] !== 0 && TwoBoneIk.pole[tip] !== checkedLimb.pole[tip]
    if (hasNewPole) poles.rewritten = true
    if (!hasNewPole || TwoBoneIk.target[tip] !== checkedLimb.target[tip]) targets.rewritten = true
  }

  function refresh(): void {
    unreadTip = 0
    if (checkedShape !== scene.shape || hasLostOne) findChangedLimbs()
    kernels.findRewrittenLimbs()
    for (let tip = nextMember(rewrittenLimbs, 0); tip; tip = nextMember(rewrittenLimbs, tip)) {
      exclude(rewrittenLimbs, tip)
      suspectCycles(tip)
      takeIn(tip)
    }
  }

  addConstraint(scene, {
    name: 'TwoBoneIk',
    members: limbs,
    stage: SOLVES,
    parts: ROTATION,
    targets: references.slice(2),
    queue: columns.limbQueue,
    readsFrames: true,
    run(from, to) {
      kernels.solveLimbs(from, to)
      queueEnd = to
    },
    listNeeds(tip, needs) {
      needs.frame(parentSlot(columns, checkedLimb.upper[tip] & idMask))
      needs.place(checkedLimb.upper[tip] & idMask)
      needs.place(findSlot(scene, TwoBoneIk.target[tip]))
      needs.place(findSlot(scene, TwoBoneIk.pole[tip]))
    },
    moverOf,
    prepare: (tip) => hasBones(tip) && isWhole(tip),
    refresh,
    finish() {
      // What a limit has made of a solved bone is no new pose below.
      if (nextMember(limited, 0)) kernels.noteShownLimbs(0, queueEnd)
      queueEnd = 0
    },
  })
  return {
    moverOf(slot) {
      if (unreadTip !== 0 && TwoBoneIk.lower[unreadTip] !== 0) {
        unreadTip = 0
        adoptValidWrites(scene)
        refresh()
      }
      return moverOf(slot)
    },
    takeIn,
    expectWrites(tip) {
      unreadTip = tip
    },
  }
}
