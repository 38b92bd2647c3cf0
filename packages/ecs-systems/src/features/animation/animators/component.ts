import { defineComponent } from '../../../scene/poses/drivers.js'
import type { Traits } from '../../../scene/state/driver.js'
import { ADJUSTS, OVERRIDES, SETS } from '../../../scene/state/driver.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { WHOLE_POSE } from '../../../scene/state/pose.js'
import type { Scene } from '../../../scene/state/scene.js'
import { createSlotSet } from '../../../storage/slot-set.js'
import { forgetTargets } from '../clips/rig.js'
import { installAnimationExtras } from '../extras/extras.js'
import { morphPlayerFeature } from '../extras/morph-player.js'
import { rootMotionFeature } from '../extras/root-motion.js'
import { dropMixer, isLayered } from '../mixers/mixer.js'
import { outlineRecords } from '../mixers/records.js'
import {
  blankClipSettings,
  closeGaps,
  createAnimationLayersColumns,
  createAnimatorColumns,
  createClipSettingsColumns,
  reachSlot,
} from '../playback/columns.js'
import { trackOwnership } from '../playback/ownership.js'
import { dropPlayback } from '../playback/playback.js'
import { listenersOf } from '../playback/voices.js'
import { readDraft, writeLayers } from './draft.js'
import { type Animators, runAnimations } from './system.js'

export const ANIMATOR: Traits = {
  name: 'Animator',
  parts: WHOLE_POSE,
  effect: SETS,
  allows: OVERRIDES | ADJUSTS,
  transient: true,
}

const stateOf = /* @__PURE__ */ defineFeature((scene) => {
  const { slots } = scene.storage
  const Animator = createAnimatorColumns(slots)
  const ClipSettings = createClipSettingsColumns(slots)
  const AnimationLayers = createAnimationLayersColumns()
  const members = createSlotSet(slots)
  const playbacks: Animators['playbacks'] = []
  const { claim, release, expectLists, ownerOf, pathsAt } = trackOwnership(scene, Animator, (slot) => {
    const playback = playbacks[slot]
    const mixer = animators.mixers[slot]
    if (playback) forgetTargets(playback.rig)
    if (mixer) forgetTargets(mixer.rig)
  })
  // Nobody owns a mask's root, but one that is gone must leave the lists in the same way.
  const masks = trackOwnership(scene, { nodes: AnimationLayers.maskRoots, paths: [] }, () => {})
  const animators: Animators = {
    Animator,
    ClipSettings,
    AnimationLayers,
    members,
    layered: createSlotSet(slots),
    playbacks,
    mixers: [],
    waiting: new Map(),
    claim,
    claimMasks: masks.claim,
    listeners: listenersOf(scene),
    extras: { listeners: 0, members: [] },
    ending: [],
    resting: 0,
  }

  const blankSettings = (slot: number): void => blankClipSettings(ClipSettings, slot)

  function blank(slot: number): void {
    release(slot)
    dropPlayback(scene, playbacks, slot)
    dropMixer(scene, animators, slot)
    reachSlot(Animator, slot)
    for (const column of Object.values(Animator)) column[slot] = Array.isArray(column) ? [] : 0
  }

  function blankLayers(slot: number): void {
    masks.release(slot)
    dropMixer(scene, animators, slot)
    closeGaps(AnimationLayers.records, slot)
    for (const column of Object.values(AnimationLayers)) column[slot] = []
  }

  scene.systems.animation = (_, dt) => runAnimations(scene, animators, dt)
  const tracked = defineComponent(scene, {
    name: 'Animator',
    component: Animator,
    members,
    driver: { traits: ANIMATOR, partsAt: pathsAt },
    reset(slot) {
      blank(slot)
      expectLists(slot)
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
    leave(slot) {
      const holds = animators.resting !== slot
      animators.resting = 0
      blank(slot)
      blankSettings(slot)
      // The layers stay, with nothing to play.
      if (isLayered(animators, slot)) writeLayers(animators, slot, readDraft(scene, animators, slot))
      for (const listener of animators.listeners) listener.stopped?.(slot, -1, holds)
    },
  })
  const settings = defineComponent(scene, {
    name: 'ClipSettings',
    component: ClipSettings,
    members: createSlotSet(slots),
    needsTransform: true,
    reset: blankSettings,
    leave: blankSettings,
  })
  const layers = defineComponent(scene, {
    name: 'AnimationLayers',
    component: AnimationLayers,
    members: animators.layered,
    needsTransform: true,
    reset(slot) {
      blankLayers(slot)
      masks.expectLists(slot)
    },
    check({ records }) {
      if (!outlineRecords(records as unknown as number[]))
        throw new RangeError(
          'The records of AnimationLayers do not add up. Make them with addLayer() and playBlend().',
        )
    },
    changed: masks.claim,
    leave: blankLayers,
  })
  return { Animator, ClipSettings, AnimationLayers, members, animators, tracked, settings, layers, ownerOf }
})

export type AnimatorState = ReturnType<typeof stateOf>

/** The extras come once the state is there, so that they may ask for it. */
export function animatorFeature(scene: Scene): AnimatorState {
  const known = stateOf.ifUsed(scene)
  if (known) return known
  const state = stateOf(scene)
  const { extras, listeners } = state.animators
  const others = listeners.length
  installAnimationExtras(scene, state)
  extras.listeners = listeners.length - others
  extras.members = [morphPlayerFeature(scene).members, rootMotionFeature(scene).members]
  return state
}
