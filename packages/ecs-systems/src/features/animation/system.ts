import type { Scene } from '../../scene/state/scene.js'
import { has, nextMember, type SlotSet } from '../../storage/slot-set.js'
import type { AnimatorColumns, ClipSettingsColumns } from './columns.js'
import { type CrossFade, playCrossFade, releaseFadedParts, saveTurns } from './cross-fade.js'
import { reportJumps } from './jumps.js'
import { finishPrograms } from './kernels.js'
import type { Keys } from './keys.js'
import { describePlayback } from './plain-voices.js'
import { type Playbacks, playbackOf } from './playback.js'
import { playRig, prepareTargets } from './rig.js'
import { AnimatorStep, type VoiceListener } from './voices.js'

export interface Animators extends Playbacks {
  readonly ClipSettings: ClipSettingsColumns
  readonly members: SlotSet
  readonly listeners: readonly VoiceListener[]
}

/** The seconds of this update. */
const step = new Float64Array(1)
/** What `advance` last covered; see `reportJumps`. */
const span = new Float64Array(3)
const weight = new Float64Array(1)
/** The slots that fade in one batch, which is short enough that they are still in the cache when it ends. */
const fading = new Int32Array(32)
const described = /* @__PURE__ */ new AnimatorStep()

function advance(keys: Keys, time: Float64Array, speed: Float64Array, loop: Uint8Array, slot: number): void {
  const later = time[slot] + speed[slot] * step[0]
  const { duration } = keys
  span[0] = Math.min(time[slot], later)
  // Going backwards from the very end crosses no seam.
  span[1] = later < time[slot] ? Math.min(time[slot], duration * (1 - 1e-15)) : later
  span[2] = loop[slot] ? duration : 0
  time[slot] =
    loop[slot] && duration > 0
      ? later - duration * Math.floor(later / duration)
      : Math.min(Math.max(later, 0), duration)
}

function advanceFade(scene: Scene, fade: CrossFade, Animator: AnimatorColumns, slot: number): void {
  if (fade.from) {
    advance(fade.from.keys, Animator.fromTime, Animator.fromSpeed, Animator.fromLoop, slot)
    if (scene.hooks.jumping) reportJumps(scene, fade.from.keys, span, fade.rig.nodes, fade.successors)
  }
  Animator.fadeElapsed[slot] = Math.min(Animator.fadeElapsed[slot] + step[0], Animator.fade[slot])
  weight[0] = Animator.fadeElapsed[slot] / Animator.fade[slot]
  playCrossFade(fade, Animator, slot, weight)
}

/** Runs the queued programs, and takes in what they did to the first `fades` of `fading`. */
function finishBatch(scene: Scene, { Animator, playbacks }: Animators, fades: number): void {
  finishPrograms(scene)
  for (let i = 0; i < fades; i++) {
    const slot = fading[i]
    const fade = (playbacks[slot] as { fade: CrossFade }).fade
    if (Animator.fadeElapsed[slot] < Animator.fade[slot]) saveTurns(fade)
    else releaseFadedParts(fade)
  }
}

export function runAnimations(scene: Scene, animators: Animators, dt: number): void {
  const { Animator, ClipSettings, members, listeners } = animators
  const { statics } = scene.columns
  const hasStatics = nextMember(statics, 0) !== 0
  let fades = 0
  step[0] = dt
  described.dt = dt
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    const playback = playbackOf(scene, animators, slot)
    if (!playback || has(statics, slot)) continue
    const { rig, fade } = playback
    prepareTargets(scene, rig, hasStatics)
    if (listeners.length > 0) {
      described.slot = slot
      described.layerCount = 0
      describePlayback(described, playback, Animator, ClipSettings)
    }
    ClipSettings.started[slot] = 0
    advance(rig.player.keys, Animator.time, Animator.speed, Animator.loop, slot)
    if (scene.hooks.jumping) reportJumps(scene, rig.player.keys, span, rig.nodes, null)
    if (fade) {
      advanceFade(scene, fade, Animator, slot)
      fading[fades++] = slot
    } else playRig(rig, Animator.time, slot)
    for (let i = 0; i < listeners.length; i++) listeners[i].step?.(described)
    if (fades < fading.length) continue
    finishBatch(scene, animators, fades)
    fades = 0
  }
  finishBatch(scene, animators, fades)
  for (let i = 0; i < listeners.length; i++) listeners[i].finish?.()
}

/** Tells the listeners of a pose that was written outside an update. */
export function reportPose(scene: Scene, animators: Animators, slot: number): void {
  const playback = animators.listeners.length > 0 && playbackOf(scene, animators, slot)
  if (!playback) return
  described.slot = slot
  described.dt = described.layerCount = 0
  describePlayback(described, playback, animators.Animator, animators.ClipSettings)
  for (const listener of animators.listeners) listener.posed?.(described)
}
