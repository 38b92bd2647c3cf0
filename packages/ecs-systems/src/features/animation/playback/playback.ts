/** Keeps each animator's rig in step with its columns, which users and deserializers may write at any time. */
import type { Scene } from '../../../scene/state/scene.js'
import { findKeys, libraryOf } from '../clips/clip.js'
import { createRig, forgetTargets, freeRig, type Rig } from '../clips/rig.js'
import { type AnimatorColumns, closeGaps } from './columns.js'
import { type CrossFade, createCrossFade } from './cross-fade.js'
import type { Ownership } from './ownership.js'

export interface Playback {
  readonly rig: Rig
  fade: CrossFade | null
}

export interface Playbacks {
  readonly Animator: AnimatorColumns
  /** By slot. */
  readonly playbacks: (Playback | undefined)[]
  readonly claim: Ownership['claim']
}

export function dropPlayback(scene: Scene, playbacks: Playbacks['playbacks'], slot: number): void {
  const playback = playbacks[slot]
  if (!playback) return
  freeRig(scene, playback.rig)
  playbacks[slot] = undefined
}

function isFadeCurrent(scene: Scene, fade: CrossFade, Animator: AnimatorColumns, slot: number): boolean {
  return (
    fade.paths === Animator.paths[slot] &&
    (!fade.restTable || fade.rest === Animator.rest[slot]) &&
    fade.fromPose === Animator.fromPose[slot] &&
    (fade.from
      ? fade.from.keys.id === Animator.fromClip[slot]
      : !findKeys(libraryOf(scene), Animator.fromClip, slot))
  )
}

function createPlayback(scene: Scene, animators: Playbacks, slot: number): Playback | undefined {
  const { Animator, playbacks, claim } = animators
  claim(slot)
  dropPlayback(scene, playbacks, slot)
  const keys = findKeys(libraryOf(scene), Animator.clip, slot)
  if (!keys) return undefined
  const fade =
    Animator.fadeElapsed[slot] < Animator.fade[slot]
      ? createCrossFade(scene, Animator, slot, keys, findKeys(libraryOf(scene), Animator.fromClip, slot))
      : null
  closeGaps(playbacks, slot)
  playbacks[slot] = { rig: fade?.rig ?? createRig(scene, keys, Animator.nodes[slot]), fade }
  return playbacks[slot]
}

/** Undefined while the world does not know the animator's clip. */
export function playbackOf(scene: Scene, animators: Playbacks, slot: number): Playback | undefined {
  const { Animator, playbacks } = animators
  const playback = slot < playbacks.length ? playbacks[slot] : undefined
  if (!playback) return createPlayback(scene, animators, slot)
  const { rig, fade } = playback
  if (rig.nodes !== Animator.nodes[slot] || rig.player.keys.id !== Animator.clip[slot])
    return createPlayback(scene, animators, slot)
  if (Animator.fadeElapsed[slot] < Animator.fade[slot])
    return fade && isFadeCurrent(scene, fade, Animator, slot)
      ? playback
      : createPlayback(scene, animators, slot)
  if (fade) {
    // The rig plays on, so that the end of a fade allocates nothing.
    playback.fade = null
    rig.paths = rig.player.keys.paths
    forgetTargets(rig)
  }
  return playback
}

/** Whether the clip loops, or has not reached its end. */
export function isPlainRunning(scene: Scene, { Animator }: Playbacks, slot: number): boolean {
  const keys = findKeys(libraryOf(scene), Animator.clip, slot)
  if (!keys) return false
  return (
    Animator.loop[slot] === 1 ||
    (Animator.speed[slot] < 0 ? Animator.time[slot] > 0 : Animator.time[slot] < keys.duration)
  )
}
