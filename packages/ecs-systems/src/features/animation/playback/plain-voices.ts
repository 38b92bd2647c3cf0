/** The voices of an animator that plays one clip, or fades between two. */
import type { AnimatorColumns, ClipSettingsColumns } from './columns.js'
import type { Playback } from './playback.js'
import type { AnimatorStep } from './voices.js'

/** Fills in the layers of `step`, whose slot and length are set. Call before the times advance. */
export function describePlayback(
  step: AnimatorStep,
  { rig, fade }: Playback,
  Animator: AnimatorColumns,
  ClipSettings: ClipSettingsColumns,
): void {
  const { slot, dt } = step
  const layer = step.addLayer()
  const seconds = Animator.fade[slot]
  const elapsed = Animator.fadeElapsed[slot]
  const startShare = fade ? elapsed / seconds : 1
  const endShare = fade ? Math.min((elapsed + dt) / seconds, 1) : 1
  if (fade) {
    layer.fadeEnd = Math.min(seconds - elapsed, dt)
    const old = layer.addVoice()
    old.keys = fade.from ? fade.from.keys : null
    old.startShare = 1 - startShare
    old.endShare = 1 - endShare
    old.startTime = Animator.fromTime[slot]
    old.endTime = Animator.fromTime[slot] + Animator.fromSpeed[slot] * dt
    old.loop = Animator.fromLoop[slot] !== 0
    old.started = (ClipSettings.started[slot] & 2) !== 0
    old.fadingOut = true
    old.nodes = rig.nodes
    old.indices = fade.successors
    layer.setRootMotion(
      fade.from ? ClipSettings.fromRootNode[slot] - 1 : -1,
      !ClipSettings.fromLeavesRoot[slot],
    )
  }
  const voice = layer.addVoice()
  voice.keys = rig.player.keys
  voice.startShare = startShare
  voice.endShare = endShare
  voice.startTime = Animator.time[slot]
  voice.endTime = Animator.time[slot] + Animator.speed[slot] * dt
  voice.loop = Animator.loop[slot] !== 0
  voice.started = (ClipSettings.started[slot] & 1) !== 0
  voice.fadingOut = false
  voice.nodes = rig.nodes
  voice.indices = null
  layer.setRootMotion(ClipSettings.rootNode[slot] - 1, !ClipSettings.leavesRoot[slot])
}
