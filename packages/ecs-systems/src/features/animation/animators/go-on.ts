/** `restart: false`, which a game may pass in every frame. */
import type { EntityId } from 'bitecs'
import type { Scene } from '../../../scene/state/scene.js'
import { has } from '../../../storage/slot-set.js'
import { type BoundClip, nodeSlot } from '../clips/clip.js'
import { isLayered, type MixerPlay, mixerOf } from '../mixers/mixer.js'
import { adoptColumns, isRunning } from '../mixers/mixer-times.js'
import * as R from '../mixers/records.js'
import { isPlainRunning } from '../playback/playback.js'
import type { AnimatorOptions } from './play-options.js'
import type { Animators } from './system.js'

/** The newest play of a layer if it runs, or that of any layer for −1. */
export function findRunningPlay(
  scene: Scene,
  animators: Animators,
  slot: number,
  layer: number,
): MixerPlay | null {
  const mixer = mixerOf(scene, animators, slot)
  if (!mixer) return null
  adoptColumns(mixer, animators.Animator, slot)
  for (let i = 0; i < mixer.layers.length; i++) {
    const { index, plays } = mixer.layers[i]
    const newest = plays[plays.length - 1]
    if ((layer < 0 || layer === index) && isRunning(mixer.records, newest)) return newest
  }
  return null
}

/** Whether no node of the clip is played on another entity. */
function hasNodes(clip: BoundClip, nodes: readonly EntityId[], indices: readonly number[] | null): boolean {
  const { order } = clip.keys
  for (let lane = 0; lane < order.length; lane++) {
    const node = order[lane]
    const index = indices ? indices[node] : node
    if (index >= 0 && nodeSlot(clip, node) !== 0 && nodes[index] !== clip.nodes[node]) return false
  }
  return true
}

/** Lets `clips` go on with the speed and loop of `options`, if they are what the layer plays. Tells whether they are. */
export function goOn(
  scene: Scene,
  animators: Animators,
  slot: number,
  clips: readonly BoundClip[],
  options: AnimatorOptions,
  sync: boolean,
): boolean {
  const { Animator, AnimationLayers, members } = animators
  const { layer = 0 } = options
  if (!has(members, slot)) return false
  if (isLayered(animators, slot)) {
    const play = findRunningPlay(scene, animators, slot, layer)
    const records = AnimationLayers.records[slot]
    if (play?.clips.length !== clips.length || (records[play.at + R.PLAY_SYNC] !== 0) !== sync) return false
    for (let i = 0; i < clips.length; i++) {
      const { keys, indices } = play.clips[i]
      if (keys !== clips[i].keys || !hasNodes(clips[i], Animator.nodes[slot], indices)) return false
    }
    if ('speed' in options && options.speed !== undefined) records[play.at + R.PLAY_SPEED] = options.speed
    if (options.loop !== undefined) records[play.at + R.PLAY_LOOP] = options.loop ? 1 : 0
  } else if (
    Animator.clip[slot] !== clips[0].keys.id ||
    !isPlainRunning(scene, animators, slot) ||
    !hasNodes(clips[0], Animator.nodes[slot], null)
  )
    return false
  if (layer === 0 && 'speed' in options && options.speed !== undefined) Animator.speed[slot] = options.speed
  if (layer === 0 && options.loop !== undefined) Animator.loop[slot] = options.loop ? 1 : 0
  return true
}
