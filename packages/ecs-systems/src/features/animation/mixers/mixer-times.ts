/** The times of a mixer's clips and fades. */
import type { Scene } from '../../../scene/state/scene.js'
import { reportJumps } from '../keys/jumps.js'
import { advanceClock, clock, span } from '../playback/clock.js'
import type { AnimatorColumns } from '../playback/columns.js'
import type { Mixer, MixerLayer, MixerPlay } from './mixer.js'
import * as R from './records.js'

/** Of clips in sync: the seconds of a cycle, and the cycles that they pass in a second at speed 1. */
export const cycle = new Float64Array(2)

/** While all weights are 0, they count alike. */
export function measureCycle(records: readonly number[], { clips }: MixerPlay): void {
  let weights = 0
  let weighted = 0
  let all = 0
  for (let i = 0; i < clips.length; i++) {
    const weight = records[clips[i].at + R.CLIP_WEIGHT]
    weights += weight
    weighted += weight * clips[i].keys.duration
    all += clips[i].keys.duration
  }
  cycle[0] = weights > 0 ? weighted : all / clips.length
  // A shorter cycle could overflow.
  cycle[1] = cycle[0] > 1e-100 ? 1 / cycle[0] : 0
}

/** Puts each clip at the play's time. */
function seekPlay(records: number[], play: MixerPlay): void {
  const { at, clips } = play
  const time = records[at + R.PLAY_TIME]
  measureCycle(records, play)
  const phase = cycle[1] > 0 ? time / cycle[0] : 0
  records[at + R.PLAY_PHASE] = phase
  for (let i = 0; i < clips.length; i++)
    records[clips[i].at + R.CLIP_TIME] = records[at + R.PLAY_SYNC] ? phase * clips[i].keys.duration : time
}

/** The play that the `Animator`'s time, speed and loop stand for. */
export function basePlayOf({ layers }: Mixer): MixerPlay | null {
  if (layers.length === 0 || layers[0].index !== 0) return null
  const { plays, first } = layers[0]
  return first < plays.length && plays[plays.length - 1].clips.length > 0 ? plays[plays.length - 1] : null
}

/** Takes in what was written to the `Animator`'s columns. */
export function adoptColumns(mixer: Mixer, Animator: AnimatorColumns, slot: number): void {
  const { records } = mixer
  const play = basePlayOf(mixer)
  if (!play) return
  records[play.at + R.PLAY_SPEED] = Animator.speed[slot]
  records[play.at + R.PLAY_LOOP] = Animator.loop[slot]
  if (records[play.at + R.PLAY_TIME] === Animator.time[slot]) return
  records[play.at + R.PLAY_TIME] = Animator.time[slot]
  seekPlay(records, play)
}

/** Whether a play loops, or has a clip that has not reached its end. */
export function isRunning(records: readonly number[], { at, clips }: MixerPlay): boolean {
  if (records[at + R.PLAY_STATUS] >= R.RELEASED) return false
  for (let i = 0; i < clips.length; i++) {
    const time = records[clips[i].at + R.CLIP_TIME]
    if (records[at + R.PLAY_LOOP]) return true
    if (records[at + R.PLAY_SPEED] < 0 ? time > 0 : time < clips[i].keys.duration) return true
  }
  return false
}

const PHASE = { duration: 1 }

function advancePlay(scene: Scene, mixer: Mixer, play: MixerPlay, shows: boolean, step: Float64Array): void {
  const { records } = mixer
  const { at, clips } = play
  const loop = records[at + R.PLAY_LOOP] !== 0
  const sync = records[at + R.PLAY_SYNC] !== 0
  let change = records[at + R.PLAY_SPEED] * step[0]
  if (sync) {
    measureCycle(records, play)
    change *= cycle[1]
    clock[0] = records[at + R.PLAY_PHASE]
    clock[1] = change
    advanceClock(PHASE, loop)
    records[at + R.PLAY_PHASE] = clock[0]
    records[at + R.PLAY_TIME] = clock[0] * cycle[0]
  }
  for (let i = 0; i < clips.length; i++) {
    const { at: clip, keys, indices } = clips[i]
    const reports = shows && scene.hooks.jumping && records[clip + R.CLIP_WEIGHT] > 0
    if (reports || !sync) {
      clock[0] = records[clip + R.CLIP_TIME]
      clock[1] = sync ? change * keys.duration : change
      advanceClock(keys, loop)
    }
    if (reports) reportJumps(scene, keys, span, mixer.rig.nodes, indices)
    records[clip + R.CLIP_TIME] = sync ? records[at + R.PLAY_PHASE] * keys.duration : clock[0]
    if (!sync && i === play.longest) records[at + R.PLAY_TIME] = clock[0]
  }
}

function endPlaysBefore(records: number[], layer: MixerLayer, index: number): void {
  for (; layer.first < index; layer.first++) records[layer.plays[layer.first].at + R.PLAY_STATUS] = R.ENDED
}

/** What `advanceMixer` leaves to do once the pose is written. */
export const FADES = 1
export const FADE_ENDED = 2
export const MAY_END = 4

export function advanceMixer(scene: Scene, mixer: Mixer, step: Float64Array): number {
  const { records, layers } = mixer
  let outcome = 0
  for (let i = 0; i < layers.length; i++) {
    const layer = layers[i]
    const { plays } = layer
    const shows = records[layer.at + R.LAYER_WEIGHT] > 0
    for (let j = layer.first; j < plays.length; j++) {
      const { at, clips, frozen } = plays[j]
      if (records[at + R.PLAY_STATUS] === R.RELEASED) continue
      records[at + R.PLAY_STATUS] = R.RUNNING
      advancePlay(scene, mixer, plays[j], shows, step)
      if (j > layer.first) {
        const fade = records[at + R.PLAY_FADE]
        records[at + R.PLAY_ELAPSED] = Math.min(records[at + R.PLAY_ELAPSED] + step[0], fade)
        outcome |= records[at + R.PLAY_ELAPSED] < fade ? FADES : FADE_ENDED
        if (records[at + R.PLAY_ELAPSED] < fade) continue
        endPlaysBefore(records, layer, j)
      }
      if (j + 1 < plays.length || frozen) continue
      if (clips.length === 0 || (records[at + R.PLAY_RELEASE] && !isRunning(records, plays[j])))
        outcome |= MAY_END
    }
  }
  return outcome
}

/** Ends a layer's play if it has faded to nothing, or is to let go and has run out. Tells whether it did. */
export function endSpentPlay(records: number[], layer: MixerLayer): boolean {
  if (layer.first !== layer.plays.length - 1) return false
  const play = layer.plays[layer.first]
  const { at, clips } = play
  if (records[at + R.PLAY_STATUS] !== R.RUNNING) return false
  if (clips.length > 0 && (!records[at + R.PLAY_RELEASE] || isRunning(records, play))) return false
  if (clips.length > 0 && layer.index === 0) records[at + R.PLAY_STATUS] = R.RELEASED
  else endPlaysBefore(records, layer, layer.plays.length)
  return true
}
