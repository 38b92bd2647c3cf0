/** Blends the morph tracks of an animator's voices, by the shares and layers that blend their poses. */

import { detach } from '../../../bitecs/entities.js'
import { entityAt } from '../../../bitecs/registry.js'
import type { Scene } from '../../../scene/state/scene.js'
import { createSlotSet, exclude, has, include, nextMember } from '../../../storage/slot-set.js'
import { findKeys, libraryOf } from '../clips/clip.js'
import { morphFeature, reserveWeights, weightsAt } from '../clips/morph-weights.js'
import { FIRST_FRAME } from '../keys/sampling.js'
import { hasJustFrozen, loadShownTime } from '../playback/voice-time.js'
import type { AnimatorStep, VoiceLayer, VoiceListener } from '../playback/voices.js'
import {
  addEntries,
  dropIdleEntries,
  IDLE,
  type MorphPlayerColumns,
  type MorphPlayers,
  morphPlayerFeature,
} from './morph-player.js'

/** Ends the chain of a fade that is cut short again and again. */
const LEAST_HELD_SHARE = 1e-7

const time = new Float64Array(1)
const clipId = new Float64Array(1)
/** By entry, where its node's weights below the layer start in `below`. */
let starts = new Int32Array(0)
let below = new Float64Array(0)

/** Gives the entries of a layer their times and shares. The same clip may play twice, so the newest pair up first. */
function followVoices(MorphPlayer: MorphPlayerColumns, slot: number, layer: VoiceLayer): void {
  const layers = MorphPlayer.layers[slot]
  const clips = MorphPlayer.clips[slot]
  const tracks = MorphPlayer.tracks[slot]
  const times = MorphPlayer.times[slot]
  const shares = MorphPlayer.shares[slot]
  const heldShares = MorphPlayer.heldShares[slot]
  let frozenShare = 0
  for (let v = layer.voiceCount - 1; v >= 0; v--) {
    const voice = layer.voices[v]
    const { keys } = voice
    if (!keys) frozenShare += voice.endShare
    if (!keys || keys.morphs.length === 0) continue
    loadShownTime(time, voice, keys)
    for (let entry = layers.length - 1; entry >= 0; entry--) {
      if (layers[entry] !== layer.index || clips[entry] !== keys.id || shares[entry] !== IDLE) continue
      times[entry] = time[0]
      shares[entry] = voice.endShare
      if (tracks[entry] === 0) break
    }
  }
  for (let entry = 0; frozenShare > 0 && entry < layers.length; entry++) {
    if (layers[entry] === layer.index && shares[entry] === IDLE && heldShares[entry] > LEAST_HELD_SHARE)
      shares[entry] = frozenShare * heldShares[entry]
  }
}

/** Notes the weights that the entries' nodes have now. */
function noteWeightsBelow(scene: Scene, nodes: readonly number[]): void {
  const { weights } = morphFeature(scene).MorphWeights
  const { idMask } = scene.columns
  if (starts.length < nodes.length) starts = new Int32Array(2 * nodes.length)
  let end = 0
  for (let entry = 0; entry < nodes.length; entry++) {
    starts[entry] = end
    const list = weights[nodes[entry] & idMask]
    if (list === undefined) continue
    if (below.length < end + list.length) {
      const larger = new Float64Array(2 * (end + list.length))
      larger.set(below)
      below = larger
    }
    for (let i = 0; i < list.length; i++) below[end++] = list[i]
  }
}

function mixLayer(scene: Scene, MorphPlayer: MorphPlayerColumns, slot: number, layer: VoiceLayer): void {
  const { MorphWeights, members } = morphFeature(scene)
  const nodes = MorphPlayer.nodes[slot]
  const shares = MorphPlayer.shares[slot]
  noteWeightsBelow(scene, nodes)
  for (let entry = 0; entry < nodes.length; entry++) {
    const node = nodes[entry] & scene.columns.idMask
    if (MorphPlayer.layers[slot][entry] !== layer.index || shares[entry] <= 0) continue
    if (!has(members, node) || !layer.covers(scene, nodes[entry])) continue
    clipId[0] = MorphPlayer.clips[slot][entry]
    const keys = findKeys(libraryOf(scene), clipId, 0)
    const index = MorphPlayer.tracks[slot][entry]
    if (!keys || !(index < keys.morphs.length)) continue
    const track = keys.morphs[index]
    const weights = MorphWeights.weights[node]
    const count = Math.min(track.size, weights.length)
    const share = layer.weight * shares[entry]
    // What is taken away goes first, so that a clip at full weight gives its own values to the last bit.
    if (layer.additive) {
      const first = weightsAt(track, FIRST_FRAME, 0)
      for (let i = 0; i < count; i++) weights[i] -= share * first[i]
    } else for (let i = 0; i < count; i++) weights[i] -= share * below[starts[entry] + i]
    time[0] = MorphPlayer.times[slot][entry]
    const values = weightsAt(track, time, 0)
    for (let i = 0; i < count; i++) weights[i] += share * values[i]
  }
}

function restoreRest(scene: Scene, eid: number): void {
  const node = eid & scene.columns.idMask
  if (!has(morphFeature(scene).members, node)) return
  const MorphWeights = reserveWeights(scene, node, 0)
  const weights = MorphWeights.weights[node]
  const rest = MorphWeights.rest[node]
  for (let i = 0; i < weights.length; i++) weights[i] = rest[i]
}

function holdShares({ layers, shares, heldShares }: MorphPlayerColumns, slot: number, layer: number): void {
  for (let entry = 0; entry < layers[slot].length; entry++)
    if (layers[slot][entry] === layer) heldShares[slot][entry] = shares[slot][entry]
}

function mixMorphs(scene: Scene, players: MorphPlayers, step: AnimatorStep): void {
  const { MorphPlayer } = players
  const { slot, layers, layerCount } = step
  const nodes = MorphPlayer.nodes[slot]
  const shares = MorphPlayer.shares[slot]
  for (let i = 0; i < layerCount; i++)
    if (hasJustFrozen(layers[i])) holdShares(MorphPlayer, slot, layers[i].index)
  for (let entry = 0; entry < nodes.length; entry++) {
    shares[entry] = IDLE
    restoreRest(scene, nodes[entry])
  }
  for (let i = 0; i < layerCount && nodes.length > 0; i++) {
    followVoices(MorphPlayer, slot, layers[i])
    mixLayer(scene, MorphPlayer, slot, layers[i])
  }
  // A clip whose fade has just ended lets go of its nodes now, as it does of their poses.
  for (let i = 0; i < layerCount; i++) retireFadedEntries(MorphPlayer, slot, layers[i])
  dropIdleEntries(players, slot)
}

/** Once no voice of a layer fades out, only the entries of its newest clips are left. */
function retireFadedEntries(MorphPlayer: MorphPlayerColumns, slot: number, layer: VoiceLayer): void {
  let playing = 0
  for (let v = 0; v < layer.voiceCount; v++) {
    const { keys, fadingOut } = layer.voices[v]
    if (fadingOut && layer.voices[v].endShare > 0) return
    if (!fadingOut && keys) playing += keys.morphs.length
  }
  const layers = MorphPlayer.layers[slot]
  for (let entry = layers.length - 1; entry >= 0; entry--)
    if (layers[entry] === layer.index && playing-- <= 0 && MorphPlayer.shares[slot][entry] === 0)
      MorphPlayer.shares[slot][entry] = IDLE
}

export function createMorphListener(scene: Scene): VoiceListener {
  const players = morphPlayerFeature(scene)
  const { MorphPlayer, members } = players
  /** These lose the component in the next update, since an animator may stop in the middle of its entity's removal. */
  const emptied = createSlotSet(scene.storage.slots)
  function noteIfEmpty(slot: number): void {
    if (MorphPlayer.nodes[slot].length === 0) include(emptied, slot)
  }
  function mix(step: AnimatorStep): void {
    if (!has(members, step.slot)) return
    mixMorphs(scene, players, step)
    noteIfEmpty(step.slot)
  }
  return {
    step: mix,
    posed: mix,
    started(slot, { layer, clips }) {
      for (const clip of clips) if (clip.keys.morphs.length > 0) addEntries(scene, slot, layer, clip)
    },
    stopped(slot, layer, holds) {
      if (!has(members, slot)) return
      for (const [entry, index] of MorphPlayer.layers[slot].entries()) {
        if (layer >= 0 && index !== layer) continue
        if (!holds) restoreRest(scene, MorphPlayer.nodes[slot][entry])
        MorphPlayer.shares[slot][entry] = IDLE
      }
      dropIdleEntries(players, slot)
      noteIfEmpty(slot)
    },
    finish() {
      for (let slot = nextMember(emptied, 0); slot; slot = nextMember(emptied, slot)) {
        exclude(emptied, slot)
        if (has(members, slot) && MorphPlayer.nodes[slot].length === 0)
          detach(scene, entityAt(scene, slot), MorphPlayer)
      }
    },
  }
}
