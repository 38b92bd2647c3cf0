import { detach } from '../../../bitecs/entities.js'
import { entityAt } from '../../../bitecs/registry.js'
import type { Scene } from '../../../scene/state/scene.js'
import { has, nextMember, type SlotSet } from '../../../storage/slot-set.js'
import { playRig, prepareTargets } from '../clips/rig.js'
import { saveTurns } from '../clips/rig-tables.js'
import { finishPrograms, hasCrew } from '../kernels/kernels.js'
import { reportJumps } from '../keys/jumps.js'
import type { Keys } from '../keys/keys.js'
import { isLayered, type Mixer, type Mixers, mixerOf, releaseUnusedParts } from '../mixers/mixer.js'
import { playMixer } from '../mixers/mixer-program.js'
import {
  adoptColumns,
  advanceMixer,
  basePlayOf,
  endSpentPlay,
  FADE_ENDED,
  FADES,
  MAY_END,
} from '../mixers/mixer-times.js'
import { describeMixer } from '../mixers/mixer-voices.js'
import { readAhead, readFadesAhead } from '../mixers/read-ahead.js'
import { PLAY_STATUS, PLAY_TIME, RELEASED } from '../mixers/records.js'
import { advanceClock, clock, span } from '../playback/clock.js'
import type { AnimatorColumns, ClipSettingsColumns } from '../playback/columns.js'
import { type CrossFade, playCrossFade, releaseFadedParts } from '../playback/cross-fade.js'
import { describePlayback } from '../playback/plain-voices.js'
import { isPlainRunning, playbackOf } from '../playback/playback.js'
import { AnimatorStep, type VoiceListener } from '../playback/voices.js'

export interface Animators extends Mixers {
  readonly ClipSettings: ClipSettingsColumns
  readonly members: SlotSet
  readonly listeners: readonly VoiceListener[]
  /** How many of those the extras installed, and the sets of the animators that they keep state for. */
  readonly extras: { listeners: number; members: SlotSet[] }
  /** The slots with a play that may end once the listeners have seen this update. */
  readonly ending: number[]
  /** The slot whose `Animator` is being removed with its nodes back at rest, or 0. */
  resting: number
}

/** The seconds of this update. */
const step = new Float64Array(1)
const weight = new Float64Array(1)
/** So few fades are still in the cache when their batch ends. Threads gain more from a batch that fills `fading`. */
const SHORT_BATCH = 32
/** The slots that fade in one batch. */
const fading = new Int32Array(1024)
/** For each of those, what `advanceMixer` returned, or 0 for a plain animator. */
const outcomes = new Int32Array(1024)
const described = /* @__PURE__ */ new AnimatorStep()

function advance(keys: Keys, time: Float64Array, speed: Float64Array, loop: Uint8Array, slot: number): void {
  clock[0] = time[slot]
  clock[1] = speed[slot] * step[0]
  advanceClock(keys, loop[slot] !== 0)
  time[slot] = clock[0]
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

/** Fills in `described`, whose length is set. False while the world does not know the animator's clips. */
function describe(scene: Scene, animators: Animators, slot: number): boolean {
  described.slot = slot
  described.layerCount = 0
  if (isLayered(animators, slot)) {
    const mixer = mixerOf(scene, animators, slot)
    if (!mixer) return false
    adoptColumns(mixer, animators.Animator, slot)
    describeMixer(described, mixer, animators.AnimationLayers.maskRoots[slot])
    return true
  }
  const playback = playbackOf(scene, animators, slot)
  if (playback) describePlayback(described, playback, animators.Animator, animators.ClipSettings)
  return playback !== undefined
}

/** Whether a step is worth describing. The extras' own listeners follow only morph weights and root motion. */
function isFollowed(scene: Scene, animators: Animators, slot: number, layered: boolean): boolean {
  const { ClipSettings, extras } = animators
  if (animators.listeners.length > extras.listeners) return true
  for (let i = 0; i < extras.members.length; i++) if (has(extras.members[i], slot)) return true
  if (!layered) return (ClipSettings.rootNode[slot] | ClipSettings.fromRootNode[slot]) !== 0
  const mixer = mixerOf(scene, animators, slot)
  return mixer ? mixer.hasRootMotion : false
}

/** Returns whether it fades. */
function runPlayback(scene: Scene, animators: Animators, slot: number, hasStatics: boolean): boolean {
  const { Animator, ClipSettings } = animators
  const playback = playbackOf(scene, animators, slot)
  if (!playback || has(scene.columns.statics, slot)) return false
  const { rig, fade } = playback
  prepareTargets(scene, rig, hasStatics)
  ClipSettings.started[slot] = 0
  advance(rig.player.keys, Animator.time, Animator.speed, Animator.loop, slot)
  if (scene.hooks.jumping) reportJumps(scene, rig.player.keys, span, rig.nodes, null)
  if (fade) advanceFade(scene, fade, Animator, slot)
  else playRig(rig, Animator.time, slot)
  if (isSpent(scene, animators, slot)) animators.ending.push(slot)
  return fade !== null
}

/** Returns what `advanceMixer` does. */
function runMixer(scene: Scene, animators: Animators, slot: number, hasStatics: boolean): number {
  const { Animator } = animators
  const mixer = mixerOf(scene, animators, slot)
  if (!mixer || has(scene.columns.statics, slot)) return 0
  prepareTargets(scene, mixer.rig, hasStatics)
  adoptColumns(mixer, Animator, slot)
  const outcome = advanceMixer(scene, mixer, step)
  const base = basePlayOf(mixer)
  if (base) Animator.time[slot] = mixer.records[base.at + PLAY_TIME]
  playMixer(mixer)
  if (outcome & MAY_END) animators.ending.push(slot)
  return outcome & (FADES | FADE_ENDED)
}

export function saveMixerTurns({ rig, layers }: Mixer): void {
  for (let i = 0; i < layers.length; i++) {
    const { plays, first } = layers[i]
    for (let j = first + 1; j < plays.length; j++) {
      const { turns } = plays[j]
      if (turns) saveTurns(rig, turns)
    }
  }
}

/** Runs the queued programs, and takes in what they did to the first `fades` of `fading`. */
function finishBatch(scene: Scene, { Animator, playbacks, mixers }: Animators, fades: number): void {
  finishPrograms(scene)
  for (let i = 0; i < fades; i++) {
    const slot = fading[i]
    if (outcomes[i] & FADES) saveMixerTurns(mixers[slot] as Mixer)
    if (outcomes[i] & FADE_ENDED) releaseUnusedParts(mixers[slot] as Mixer)
    if (outcomes[i]) continue
    const fade = (playbacks[slot] as { fade: CrossFade }).fade
    if (Animator.fadeElapsed[slot] < Animator.fade[slot]) saveTurns(fade.rig, fade.turns)
    else releaseFadedParts(fade)
  }
}

/** Whether a plain animator is to let go of its nodes now. */
function isSpent(scene: Scene, animators: Animators, slot: number): boolean {
  const { Animator, ClipSettings } = animators
  return (
    ClipSettings.release[slot] !== 0 &&
    ClipSettings.started[slot] === 0 &&
    !(Animator.fadeElapsed[slot] < Animator.fade[slot]) &&
    !isPlainRunning(scene, animators, slot)
  )
}

/** `holds` tells the listeners whether the nodes keep their pose. */
export function removeAnimator(scene: Scene, animators: Animators, slot: number, holds: boolean): void {
  const eid = entityAt(scene, slot)
  detach(scene, eid, animators.ClipSettings)
  animators.resting = holds ? 0 : slot
  detach(scene, eid, animators.Animator)
}

function isIdle({ records, layers }: Mixer): boolean {
  return layers.every(({ plays }) => records[plays[plays.length - 1].at + PLAY_STATUS] >= RELEASED)
}

/** A listener may have started something else since the update found the play spent. */
function endSpentPlays(scene: Scene, animators: Animators, slot: number): void {
  if (!has(animators.members, slot)) return
  if (!isLayered(animators, slot)) {
    if (isSpent(scene, animators, slot)) removeAnimator(scene, animators, slot, true)
    return
  }
  const mixer = mixerOf(scene, animators, slot)
  if (!mixer) return
  adoptColumns(mixer, animators.Animator, slot)
  const ended = mixer.layers.filter((layer) => endSpentPlay(mixer.records, layer))
  releaseUnusedParts(mixer)
  for (const { index, plays } of ended) {
    const holds = plays[plays.length - 1].clips.length > 0
    for (const listener of animators.listeners) listener.stopped?.(slot, index, holds)
  }
  if (isIdle(mixer)) removeAnimator(scene, animators, slot, true)
}

export function runAnimations(scene: Scene, animators: Animators, dt: number): void {
  const { members, listeners, ending } = animators
  const { statics } = scene.columns
  const hasStatics = nextMember(statics, 0) !== 0
  const batch = hasCrew(scene) ? fading.length : SHORT_BATCH
  let fades = 0
  let lastRead = 0
  step[0] = dt
  described.dt = dt
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    if (slot > lastRead && has(animators.layered, slot)) lastRead = readAhead(animators, slot)
    else if (slot > lastRead && fades > 0) lastRead = readFadesAhead(animators, members, slot)
    const layered = isLayered(animators, slot)
    const isHeard =
      !has(statics, slot) && isFollowed(scene, animators, slot, layered) && describe(scene, animators, slot)
    const outcome = layered ? runMixer(scene, animators, slot, hasStatics) : 0
    if (layered ? outcome !== 0 : runPlayback(scene, animators, slot, hasStatics)) {
      outcomes[fades] = outcome
      fading[fades++] = slot
    }
    for (let i = 0; isHeard && i < listeners.length; i++) listeners[i].step?.(described)
    if (fades < batch) continue
    finishBatch(scene, animators, fades)
    fades = 0
  }
  finishBatch(scene, animators, fades)
  for (let i = 0; i < listeners.length; i++) listeners[i].finish?.()
  while (ending.length > 0) endSpentPlays(scene, animators, ending.pop() as number)
}

/** Tells the listeners of a pose that was written outside an update. */
export function reportPose(scene: Scene, animators: Animators, slot: number): void {
  described.dt = 0
  if (animators.listeners.length > 0 && has(animators.members, slot) && describe(scene, animators, slot))
    for (const listener of animators.listeners) listener.posed?.(described)
}

/** Follows the cut that stopped one layer. */
export function reportStop(scene: Scene, animators: Animators, slot: number, layer: number): void {
  for (const listener of animators.listeners) listener.stopped?.(slot, layer, false)
  reportPose(scene, animators, slot)
  const mixer = has(animators.members, slot) && mixerOf(scene, animators, slot)
  if (mixer && isIdle(mixer)) removeAnimator(scene, animators, slot, true)
}
