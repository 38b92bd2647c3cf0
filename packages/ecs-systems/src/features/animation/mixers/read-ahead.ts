import { nextMember, type SlotSet } from '../../../storage/slot-set.js'
import type { Mixers } from './mixer.js'

/** The animators that are read at a time. */
const BATCH = 32
/** Keeps the reads from being optimised away. */
const sink = new Float64Array(1)
const slots = new Int32Array(BATCH)

/**
 * Brings the next mixers from `first` on into the cache, and returns the last one's slot. A crowd's do not stay there
 * between frames. In short loops the processor waits for many at once, where the update would wait for each in turn.
 */
export function readAhead({ Animator, AnimationLayers, layered, mixers }: Mixers, first: number): number {
  let count = 0
  let sum = 0
  for (let slot = first; slot && slot < mixers.length && count < BATCH; slot = nextMember(layered, slot))
    slots[count++] = slot
  for (let i = 0; i < count; i++) {
    const slot = slots[i]
    sum += Animator.time[slot] + Animator.speed[slot] + Animator.loop[slot]
    // A test for truth would wait for the objects themselves.
    if (Animator.nodes[slot] === AnimationLayers.records[slot] || mixers[slot] === undefined) sum++
  }
  for (let i = 0; i < count; i++) {
    const mixer = mixers[slots[i]]
    if (mixer) sum += mixer.records.length + mixer.rig.shape
  }
  for (let i = 0; i < count; i++) {
    const mixer = mixers[slots[i]]
    if (!mixer) continue
    const { records } = mixer
    sum += mixer.rig.targets.start
    for (let at = 0; at < records.length; at += 8) sum += records[at]
  }
  sink[0] = sum
  return count > 0 ? slots[count - 1] : first
}

/** The same for the cross-fades among the next `members`. */
export function readFadesAhead({ Animator, playbacks }: Mixers, members: SlotSet, first: number): number {
  let count = 0
  let sum = 0
  for (let slot = first; slot && slot < playbacks.length && count < BATCH; slot = nextMember(members, slot))
    slots[count++] = slot
  for (let i = 0; i < count; i++) {
    const slot = slots[i]
    sum += Animator.time[slot] + Animator.speed[slot] + Animator.clip[slot] + Animator.fadeElapsed[slot]
    sum += Animator.fromTime[slot] + Animator.fromSpeed[slot] + Animator.fromClip[slot] + Animator.fade[slot]
  }
  for (let i = 0; i < count; i++) {
    const fade = playbacks[slots[i]]?.fade
    if (fade) sum += fade.rig.shape + fade.rig.targets.start + fade.turns.table.start + fade.turns.list.length
  }
  sink[0] = sum
  return count > 0 ? slots[count - 1] : first
}
