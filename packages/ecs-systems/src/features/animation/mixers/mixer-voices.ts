/** The voices of an animator with layers or a blend. */

import type { AnimatorStep, VoiceLayer } from '../playback/voices.js'
import type { Mixer, MixerPlay } from './mixer.js'
import { loadLayerWeight } from './mixer-program.js'
import { cycle, measureCycle } from './mixer-times.js'
import * as R from './records.js'

const weight = new Float64Array(1)
/** A play's share of its layer at the start and at the end of the step. */
const shares = new Float64Array(2)

/** The share that its own fade gives it, less what each later one takes. */
function measureShares(
  step: AnimatorStep,
  records: number[],
  plays: readonly MixerPlay[],
  first: number,
  index: number,
): void {
  shares[0] = shares[1] = 1
  for (let i = Math.max(index, first + 1); i < plays.length; i++) {
    const fade = records[plays[i].at + R.PLAY_FADE]
    const elapsed = records[plays[i].at + R.PLAY_ELAPSED]
    const start = elapsed / fade
    const end = Math.min((elapsed + step.dt) / fade, 1)
    shares[0] *= i === index ? start : 1 - start
    shares[1] *= i === index ? end : 1 - end
  }
}

function describePlay(
  step: AnimatorStep,
  out: VoiceLayer,
  { rig, records }: Mixer,
  play: MixerPlay,
  fadingOut: boolean,
): void {
  const { at, clips, frozen } = play
  const status = records[at + R.PLAY_STATUS]
  const sync = records[at + R.PLAY_SYNC] !== 0
  const change = status === R.RELEASED ? 0 : records[at + R.PLAY_SPEED] * step.dt
  if (sync) measureCycle(records, play)
  for (let i = 0; i < Math.max(clips.length, frozen ? 1 : 0); i++) {
    const voice = out.addVoice()
    const clip = i < clips.length ? clips[i] : null
    const share = clip ? records[clip.at + R.CLIP_WEIGHT] : 1
    voice.keys = clip ? clip.keys : null
    voice.startShare = share * shares[0]
    voice.endShare = share * shares[1]
    voice.startTime = clip ? records[clip.at + R.CLIP_TIME] : 0
    // Through the phase, so that all clips reach their ends in the same step as it does.
    if (clip && sync) voice.endTime = (records[at + R.PLAY_PHASE] + change * cycle[1]) * clip.keys.duration
    else voice.endTime = voice.startTime + change
    voice.loop = records[at + R.PLAY_LOOP] !== 0
    voice.started = status === R.STARTED
    voice.fadingOut = fadingOut
    voice.nodes = rig.nodes
    voice.indices = clip ? clip.indices : null
    out.setRootMotion(clip ? records[clip.at + R.CLIP_ROOT] | 0 : -1, records[at + R.PLAY_LEAVES_ROOT] === 0)
  }
}

/** Fills in the layers of `step`, whose slot and length are set. Call before the times advance. */
export function describeMixer(step: AnimatorStep, mixer: Mixer, maskRoots: readonly number[]): void {
  const { records, layers } = mixer
  for (let i = 0; i < layers.length; i++) {
    const { index, plays, first, neutral, mask } = layers[i]
    if (first === plays.length) continue
    const out = step.addLayer()
    const newest = plays[plays.length - 1].at
    loadLayerWeight(weight, records, layers[i])
    out.index = index
    out.weight = weight[0]
    out.additive = neutral !== null
    out.mask = mask
    out.entities = maskRoots
    if (first + 1 < plays.length)
      out.fadeEnd = Math.min(records[newest + R.PLAY_FADE] - records[newest + R.PLAY_ELAPSED], step.dt)
    for (let j = first; j < plays.length; j++) {
      measureShares(step, records, plays, first, j)
      describePlay(step, out, mixer, plays[j], j + 1 < plays.length)
    }
  }
}
