import { entityList, numberList } from '../../bitecs/serialized.js'
import { defineComponent } from '../../scene/poses/drivers.js'
import type { Traits } from '../../scene/state/driver.js'
import { ADJUSTS, OVERRIDES, SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { WHOLE_POSE } from '../../scene/state/pose.js'
import { whenDropped } from '../../scene/state/scene.js'
import { createSlotSet } from '../../storage/slot-set.js'
import { runAnimations } from './system.js'

export const ANIMATOR: Traits = {
  name: 'Animator',
  parts: WHOLE_POSE,
  effect: SETS,
  allows: OVERRIDES | ADJUSTS,
  transient: true,
}

export type AnimatorColumns = {
  /** The id of the clip's keys. */
  readonly clip: Float64Array
  /** In seconds. */
  readonly time: Float64Array
  readonly speed: Float64Array
  readonly loop: Uint8Array
  /** The same for the clip that is fading out, with an id of 0 for none. */
  readonly fromClip: Float64Array
  readonly fromTime: Float64Array
  readonly fromSpeed: Float64Array
  readonly fromLoop: Uint8Array
  /** A cross-fade runs while `fadeElapsed` is below `fade`. */
  readonly fade: Float64Array
  readonly fadeElapsed: Float64Array
  /** By node index: the entity, or 0 if it is not driven; and a bit for each path that is. */
  readonly nodes: number[][]
  readonly paths: number[][]
  /** Ten numbers per node: its pose before any clip drove it. */
  readonly rest: number[][]
  /**
   * Ten numbers per node: its pose when the cross-fade began. Five more per node may follow those: the
   * quaternion from the new clip's rotation to the old one's, and the node's index in the old clip, or −1.
   */
  readonly fromPose: number[][]
}

export const animatorFeature = /* @__PURE__ */ defineFeature((scene) => {
  const slots = scene.storage.slots
  const { idMask } = scene.columns
  const numbers = (): Float64Array => new Float64Array(slots)
  const Animator: AnimatorColumns = {
    clip: numbers(),
    time: numbers(),
    speed: numbers(),
    loop: new Uint8Array(slots),
    fromClip: numbers(),
    fromTime: numbers(),
    fromSpeed: numbers(),
    fromLoop: new Uint8Array(slots),
    fade: numbers(),
    fadeElapsed: numbers(),
    nodes: entityList(),
    paths: numberList(),
    rest: numberList(),
    fromPose: numberList(),
  }
  const members = createSlotSet(slots)
  /** By slot, the animator that drives it, and its node index there. */
  const [owners, indices] = [new Int32Array(slots), new Int32Array(slots)]
  /** By animator, the list of nodes that `owners` was filled from. A deserializer puts a new list in its place. */
  const claimed = new Map<number, number[]>()
  /** Animators that were added bare, and whose lists a deserializer may be about to write. */
  const blanks = new Set<number>()

  function release(slot: number): void {
    for (const eid of claimed.get(slot) ?? []) if (owners[eid & idMask] === slot) owners[eid & idMask] = 0
    claimed.delete(slot)
    blanks.delete(slot)
  }

  function claim(slot: number): void {
    const nodes = Animator.nodes[slot]
    if (claimed.get(slot) === nodes) return
    release(slot)
    claimed.set(slot, nodes)
    if (nodes.length === 0) blanks.add(slot)
    for (let index = 0; index < nodes.length; index++) {
      if (nodes[index] === 0 || (nodes[index] & idMask) >= slots) continue
      owners[nodes[index] & idMask] = slot
      indices[nodes[index] & idMask] = index
    }
  }

  function ownerOf(node: number): number {
    if (blanks.size > 0) blanks.forEach(claim)
    const owner = owners[node]
    // A node that has faded out is no longer at its index.
    return owner && (Animator.nodes[owner][indices[node]] & idMask) === node ? owner : 0
  }

  function blank(slot: number): void {
    release(slot)
    for (const column of Object.values(Animator)) column[slot] = Array.isArray(column) ? [] : 0
  }

  scene.systems.animation = runAnimations
  whenDropped(scene, (node) => {
    if (ownerOf(node)) Animator.nodes[owners[node]][indices[node]] = 0
    owners[node] = 0
  })
  const tracked = defineComponent(scene, {
    name: 'Animator',
    component: Animator,
    members,
    driver: {
      traits: ANIMATOR,
      partsAt(node) {
        return ownerOf(node) && Animator.paths[owners[node]][indices[node]]
      },
    },
    reset(slot) {
      blank(slot)
      blanks.add(slot)
    },
    check(values) {
      const { nodes, paths, rest, fromPose } = values as unknown as Record<string, number[]>
      if (
        paths.length === nodes.length &&
        rest.length === 10 * nodes.length &&
        [10, 15].some((size) => fromPose.length === size * nodes.length)
      )
        return
      throw new RangeError(
        'The lists of an Animator must match its nodes in length. Start a clip with playClip().',
      )
    },
    changed: claim,
    leave: blank,
  })
  return { Animator, members, tracked, claim, ownerOf }
})
