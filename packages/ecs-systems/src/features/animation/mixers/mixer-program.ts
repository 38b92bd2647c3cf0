/** The program of an animator with layers or a blend. See docs/kernels-animation.md. */

import type { Lanes } from '../clips/rig.js'
import type { Table } from '../kernels/program.js'
import { BUFFERS, type Mixer, type MixerLayer, type MixerPlay } from './mixer.js'
import * as R from './records.js'

/** For the second and further clips of a blend. The other three take turns, so that no result has to be moved. */
const SPARE = BUFFERS - 1
/** In place of a buffer: the rest pose, which is copied only where it shows. */
const AT_REST = -1

/** An additive layer costs an instruction for each whole unit of its weight. */
const MAX_ADDITIVE_WEIGHT = 16

const amount = new Float64Array(1)

/** The weight with which a layer acts. */
export function loadLayerWeight(out: Float64Array, records: readonly number[], layer: MixerLayer): void {
  out[0] = Math.min(records[layer.at + R.LAYER_WEIGHT], layer.neutral ? MAX_ADDITIVE_WEIGHT : 1)
}

function fill(rig: Lanes, out: number, table: Table | null, below: number): void {
  if (table) rig.kernels.copy(rig, out, table)
  else rig.kernels.duplicate(rig, out, below)
}

/** Each clip moves the blend of those before it by its share of their weights, as three.js does. */
function blendClips(mixer: Mixer, layer: MixerLayer, play: MixerPlay, out: number, below: number): void {
  const { rig, records } = mixer
  const { kernels } = rig
  const { clips } = play
  const backdrop = play.frozen ?? layer.neutral ?? (below === AT_REST ? mixer.restTable : null)
  let sum = 0
  for (let i = 0; i < clips.length; i++) {
    const { at, player, isWhole } = clips[i]
    const weight = records[at + R.CLIP_WEIGHT]
    if (!(weight > 0)) continue
    const buffer = sum > 0 ? SPARE : out
    sum += weight
    if (!isWhole) fill(rig, buffer, backdrop, below)
    amount[0] = records[at + R.CLIP_TIME]
    kernels.sample(rig, buffer, player, amount, 0)
    amount[0] = weight / sum
    if (buffer === SPARE) kernels.mix(rig, out, SPARE, layer.parts, amount)
  }
  if (sum === 0) fill(rig, out, backdrop, below)
}

/** The one of the first three buffers that is neither of two others. */
function thirdBuffer(a: number, b: number): number {
  return 3 - a - b
}

/** Fades each play in over those before it. Returns the buffer that holds the layer's pose, which is not `kept`. */
function fadePlays(mixer: Mixer, layer: MixerLayer, below: number, kept: number): number {
  const { rig, records } = mixer
  const { plays } = layer
  let pose = (kept + 1) % 3
  blendClips(mixer, layer, plays[layer.first], pose, below)
  for (let i = layer.first + 1; i < plays.length; i++) {
    const { at, turns } = plays[i]
    const goal = thirdBuffer(kept, pose)
    blendClips(mixer, layer, plays[i], goal, below)
    amount[0] = records[at + R.PLAY_ELAPSED] / records[at + R.PLAY_FADE]
    if (turns && amount[0] < 1) rig.kernels.fade(rig, goal, pose, turns.table, amount)
    pose = goal
  }
  return pose
}

/** Adds `amount[0]` times the buffer `change`. */
function addChange(rig: Lanes, { parts, neutral }: MixerLayer, out: number, change: number): void {
  for (; amount[0] >= 1; amount[0]--) rig.kernels.addChange(rig, out, change, parts)
  if (amount[0] === 0) return
  rig.kernels.copy(rig, SPARE, neutral as Table)
  rig.kernels.mix(rig, SPARE, change, parts, amount)
  rig.kernels.addChange(rig, out, SPARE, parts)
}

export function playMixer(mixer: Mixer): void {
  const { rig, records, layers, restTable } = mixer
  let below = AT_REST
  for (let i = 0; i < layers.length; i++) {
    const layer = layers[i]
    if (layer.first === layer.plays.length || !(records[layer.at + R.LAYER_WEIGHT] > 0)) continue
    const kept = below === AT_REST ? 0 : below
    const pose = fadePlays(mixer, layer, below, kept)
    loadLayerWeight(amount, records, layer)
    if (!layer.neutral && amount[0] === 1) {
      below = pose
      continue
    }
    if (below === AT_REST) rig.kernels.copy(rig, kept, restTable)
    below = kept
    if (layer.neutral) addChange(rig, layer, below, pose)
    else rig.kernels.mix(rig, below, pose, layer.parts, amount)
  }
  if (below === AT_REST) rig.kernels.copy(rig, 0, restTable)
  rig.kernels.write(rig, below === AT_REST ? 0 : below)
}
