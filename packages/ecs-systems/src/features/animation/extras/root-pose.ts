/**
 * Blends the root-motion node's pose anew. Each clip's motion has to come out before the blend: two
 * clips may have turned far apart, and one of them may turn back at its seam.
 */

import type { EntityId } from 'bitecs'
import { difference, exp, identity, log, multiply } from '#core/math/quaternion.js'
import { copy, subtract } from '#core/math/vector.js'
import { createPose, type Pose } from '../../../scene/state/pose.js'
import type { Keys } from '../keys/keys.js'
import { FIRST_FRAME } from '../keys/sampling.js'
import { loadShownTime } from '../playback/voice-time.js'
import type { Voice, VoiceLayer } from '../playback/voices.js'
import { isHeld, RECORD, reserveRecord } from './root-motion-columns.js'
import { findRootTracks, type RootTracks, removeMotion, sampleAt } from './root-node.js'

const time = new Float64Array(1)
const share = new Float64Array(1)
const first = new Float64Array(4)
const turn = new Float64Array(4)
/** What a layer gives where its clips give nothing, what one clip gives, and what the layer does. */
const neutral = /* @__PURE__ */ createPose()
const own = /* @__PURE__ */ createPose()
const mixed = /* @__PURE__ */ createPose()

function copyPose(out: Pose, pose: Pose): void {
  copy(out.position, pose.position, 3)
  copy(out.rotation, pose.rotation, 4)
}

export function readRecord(out: Pose, records: readonly number[], at: number): void {
  for (let i = 0; i < 3; i++) out.position[i] = records[at + i]
  for (let i = 0; i < 4; i++) out.rotation[i] = records[at + 3 + i]
}

export function writeRecord(records: number[], at: number, pose: Pose): void {
  for (let i = 0; i < 3; i++) records[at + i] = pose.position[i]
  for (let i = 0; i < 4; i++) records[at + 3 + i] = pose.rotation[i]
}

/** Adds `share[0]` of a change to a pose. */
function addShare(pose: Pose, shift: Float64Array, rotation: Float64Array): void {
  log(turn, rotation)
  for (let i = 0; i < 3; i++) {
    pose.position[i] += share[0] * shift[i]
    turn[i] *= share[0]
  }
  multiply(pose.rotation, pose.rotation, exp(turn, turn))
}

function moveTowards(pose: Pose, goal: Pose): void {
  if (share[0] === 1) copyPose(pose, goal)
  else
    addShare(
      pose,
      subtract(first, goal.position, pose.position),
      difference(turn, pose.rotation, goal.rotation),
    )
}

function sampleVoice(voice: Voice, tracks: RootTracks, node: EntityId, additive: boolean): void {
  const { translation, rotation } = tracks
  loadShownTime(time, voice, voice.keys as Keys)
  if (translation) sampleAt(own.position, translation, time)
  if (rotation) sampleAt(own.rotation, rotation, time)
  if (voice.rootMotion === node) removeMotion(own, tracks, time)
  if (additive && translation) subtract(own.position, own.position, sampleAt(first, translation, FIRST_FRAME))
  if (additive && rotation)
    copy(own.rotation, difference(turn, sampleAt(first, rotation, FIRST_FRAME), own.rotation), 4)
}

/** Lays a layer over `pose`, and notes in `reached` what it gave. */
export function mixRootLayer(
  pose: Pose,
  layer: VoiceLayer,
  node: EntityId,
  reached: number[],
  held: readonly number[],
): void {
  if (layer.additive) {
    for (let i = 0; i < 3; i++) neutral.position[i] = 0
    identity(neutral.rotation)
  } else copyPose(neutral, pose)
  let total = 0
  for (let v = 0; v < layer.voiceCount; v++) {
    const voice = layer.voices[v]
    const tracks = findRootTracks(voice, node)
    if (voice.endShare === 0 || !(tracks || (!voice.keys && isHeld(held, layer.index)))) continue
    copyPose(own, neutral)
    if (tracks) sampleVoice(voice, tracks, node, layer.additive)
    else readRecord(own, held, RECORD * layer.index)
    total += voice.endShare
    share[0] = voice.endShare / total
    moveTowards(mixed, own)
  }
  const at = reserveRecord(reached, layer.index)
  reached[at + 7] = total
  if (total === 0) return
  share[0] = 1 - total
  if (total < 1) moveTowards(mixed, neutral)
  writeRecord(reached, at, mixed)
  share[0] = layer.weight
  if (layer.additive) addShare(pose, mixed.position, mixed.rotation)
  else moveTowards(pose, mixed)
}
