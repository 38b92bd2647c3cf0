import { defineComponent } from '../../scene/poses/drivers.js'
import type { Traits } from '../../scene/state/driver.js'
import { ADJUSTS, OVERRIDES, SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { WHOLE_POSE } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { createSlotSet } from '../../storage/slot-set.js'
import { createAnimatorColumns, createClipSettingsColumns } from './columns.js'
import { installAnimationExtras } from './extras.js'
import { trackOwnership } from './ownership.js'
import { dropPlayback } from './playback.js'
import { forgetTargets } from './rig.js'
import { type Animators, runAnimations } from './system.js'
import { listenersOf } from './voices.js'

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
  const members = createSlotSet(slots)
  const playbacks: Animators['playbacks'] = []
  const { claim, release, expectLists, ownerOf, pathsAt } = trackOwnership(scene, Animator, (slot) => {
    const playback = playbacks[slot]
    if (playback) forgetTargets(playback.rig)
  })
  const animators: Animators = {
    Animator,
    ClipSettings,
    members,
    playbacks,
    claim,
    listeners: listenersOf(scene),
  }

  function blankSettings(slot: number): void {
    for (const column of Object.values(ClipSettings)) column[slot] = 0
  }

  function blank(slot: number): void {
    release(slot)
    dropPlayback(scene, playbacks, slot)
    for (const column of Object.values(Animator)) column[slot] = Array.isArray(column) ? [] : 0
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
      const holds = !Animator.paths[slot]?.length || Animator.paths[slot].some(Boolean)
      blank(slot)
      blankSettings(slot)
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
  return { Animator, ClipSettings, members, animators, tracked, settings, ownerOf }
})

export type AnimatorState = ReturnType<typeof stateOf>

/** The extras come once the state is there, so that they may ask for it. */
export function animatorFeature(scene: Scene): AnimatorState {
  const known = stateOf.ifUsed(scene)
  if (known) return known
  const state = stateOf(scene)
  installAnimationExtras(scene)
  return state
}
