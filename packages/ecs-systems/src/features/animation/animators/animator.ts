import type { EntityId, World } from 'bitecs'
import { checkNotNegative, reject } from '#core/checks.js'
import { detach } from '../../../bitecs/entities.js'
import { entityAt } from '../../../bitecs/registry.js'
import { claimParts } from '../../../scene/poses/drivers.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import { has } from '../../../storage/slot-set.js'
import { type BoundClip, type Clip, checkClip } from '../clips/clip.js'
import { isLayered } from '../mixers/mixer.js'
import { isPlainRunning } from '../playback/playback.js'
import { reportingJumps, restore } from '../playback/pose-lists.js'
import { ANIMATOR, animatorFeature } from './component.js'
import { createDraftPlay, type DraftLayer, readDraft } from './draft.js'
import { applyDraft, createPlay, drivenNodes, pushPlay } from './edit-layers.js'
import { findRunningPlay, goOn } from './go-on.js'
import { setBlendWeights } from './layers.js'
import { startPlainClip } from './plain-play.js'
import {
  type AnimatorOptions,
  type BlendOptions,
  checkLayer,
  checkRootMotion,
  checkTiming,
  checkWeights,
  readSettings,
} from './play-options.js'
import { removeAnimator, reportPose, reportStop, runAnimations } from './system.js'

/** The options of `stopClip`. */
export interface StopOptions {
  /** All layers unless given. */
  layer?: number
  /** The seconds that the fade to the pose below takes: 0 unless given. */
  fade?: number
}

function checkNodes(scene: Scene, slot: number, clip: BoundClip, mask: DraftLayer['mask']): void {
  const { ownerOf } = animatorFeature(scene)
  const nodes = drivenNodes(scene, clip, mask)
  for (const { node, path } of clip.keys.tracks) {
    if (nodes[node] === 0) continue
    const owner = ownerOf(nodes[node] & scene.columns.idMask)
    if (owner !== 0 && owner !== slot) {
      throw new Error(
        `Entity ${nodes[node]} is already driven by the Animator of entity ${entityAt(scene, owner)}, and a second would fight it.`,
      )
    }
    claimParts(scene, nodes[node], ANIMATOR, 1 << path)
  }
}

/** Whether the `Animator` alone can say as much about the layers. */
function isBareBase(draft: DraftLayer[]): boolean {
  return draft.length === 1 && draft[0].weight >= 1
}

/** `blend` is null for `playClip`. */
function startClips(
  scene: Scene,
  eid: EntityId,
  clips: BoundClip[],
  options: AnimatorOptions,
  blend: BlendOptions | null,
): void {
  const slot = eid & scene.columns.idMask
  const { animators, members } = animatorFeature(scene)
  const settings = readSettings(options)
  const { layer, fade, rootMotion } = settings
  const draft = blend || isLayered(animators, slot) ? readDraft(scene, animators, slot) : null
  const mask = draft ? draft[layer].mask : null
  checkRootMotion(scene, eid, clips, options.rootMotion)
  for (const clip of clips) checkNodes(scene, slot, clip, mask)

  if (draft && (blend || !isBareBase(draft) || (fade > 0 && has(members, slot)))) {
    pushPlay(draft[layer], createPlay(scene, clips, mask, settings, blend?.weights ?? [1], !!blend?.sync))
    applyDraft(scene, eid, draft, fade === 0)
  } else {
    if (draft) detach(scene, eid, animators.AnimationLayers)
    startPlainClip(scene, eid, clips[0], settings)
  }
  const start = { layer, clips, rootMotion }
  for (const listener of animators.listeners) listener.started?.(slot, start)
  if (fade === 0) reportPose(scene, animators, slot)
}

const NO_OPTIONS = {}
/** So that a clip that goes on needs no list of its own. */
const oneClip: (BoundClip | null)[] = [null]

/**
 * Has every update play a clip. `eid` holds the `Animator` component, and is usually the model's root.
 * The clip replaces what its layer played, and parts that only that drove go back to their rest pose.
 *
 * @throws RangeError if there is no such layer.
 * @throws Error if another animator, a joint, a spin or a tween drives one of the clip's nodes.
 */
export function playClip(
  world: World,
  eid: EntityId,
  clip: Clip,
  options: AnimatorOptions = NO_OPTIONS,
): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const bound = checkClip(scene, clip)
  const { animators } = animatorFeature(scene)
  const { layer = 0, restart = true } = options
  checkTiming(options)
  checkLayer(scene, animators, slot, layer)
  oneClip[0] = bound
  const goesOn = !restart && goOn(scene, animators, slot, oneClip as BoundClip[], options, false)
  oneClip[0] = null
  if (!goesOn) startClips(scene, eid, [bound], options, null)
}

/**
 * As `playClip`, for a weighted blend of any number of clips. `setBlendWeights` changes the weights as it plays.
 * For a part that a clip has no channel for, it gives the pose below.
 *
 * @throws RangeError if there is no such layer, or not one finite weight of 0 or more for each clip.
 * @throws Error if another animator, a joint, a spin or a tween drives one of the clips' nodes.
 */
export function playBlend(world: World, eid: EntityId, clips: readonly Clip[], options: BlendOptions): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  if (!(Array.isArray(clips) && clips.length > 0)) reject('clips', 'a list of at least one clip', clips)
  for (let i = 0; i < clips.length; i++) checkClip(scene, clips[i])
  checkWeights(options?.weights, clips.length)
  const { animators } = animatorFeature(scene)
  const { layer = 0, restart = true, sync = false } = options
  checkTiming(options)
  const mayGoOn = checkLayer(scene, animators, slot, layer) >= 0 && !restart
  if (mayGoOn && goOn(scene, animators, slot, clips, options, !!sync))
    setBlendWeights(world, eid, options.weights, layer)
  else startClips(scene, eid, [...clips], options, options)
}

/**
 * Stops an entity's clips, and puts its nodes back in their rest pose, or in that of the layers that play on.
 * The layers stay. To hold the pose, remove `Animator` instead.
 *
 * @throws RangeError if there is no such layer.
 */
export function stopClip(world: World, eid: EntityId, options: StopOptions = NO_OPTIONS): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { Animator, members, animators } = animatorFeature(scene)
  if (typeof options !== 'object' || !options) reject('options', 'an object such as { layer: 1 }', options)
  const { layer, fade = 0 } = options
  checkNotNegative('fade', fade)
  if (layer !== undefined) checkLayer(scene, animators, slot, layer)
  if (!has(members, slot)) return
  if (fade === 0 && (layer === undefined || !isLayered(animators, slot))) {
    const isBare = isLayered(animators, slot) && isBareBase(readDraft(scene, animators, slot))
    reportingJumps(scene, Animator.nodes[slot], () => restore(scene, Animator, slot))
    if (isBare) detach(scene, eid, animators.AnimationLayers)
    removeAnimator(scene, animators, slot, false)
    return
  }
  const draft = readDraft(scene, animators, slot)
  // A layer that is fading out already keeps to that fade.
  const stopping = (layer === undefined ? draft : [draft[layer]]).filter(({ plays }) =>
    fade > 0 ? plays.at(-1)?.clips.length : plays.length,
  )
  if (stopping.length === 0) return
  for (const stopped of stopping) {
    if (fade > 0) pushPlay(stopped, createDraftPlay(fade))
    else stopped.plays = []
  }
  applyDraft(scene, eid, draft, fade === 0)
  if (fade === 0) reportStop(scene, animators, slot, layer as number)
}

/**
 * Whether an entity has a clip that loops, or that has not reached its end: on one layer, or else on any.
 * A clip that is fading out does not count.
 *
 * @throws RangeError if there is no such layer.
 */
export function isPlaying(world: World, eid: EntityId, layer?: number): boolean {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { members, animators } = animatorFeature(scene)
  if (layer !== undefined) checkLayer(scene, animators, slot, layer)
  if (!has(members, slot)) return false
  return isLayered(animators, slot)
    ? findRunningPlay(scene, animators, slot, layer ?? -1) !== null
    : isPlainRunning(scene, animators, slot)
}

/** The animation system alone: advances every `playClip` by `dt` seconds, and writes the local poses. */
export function updateAnimations(world: World, dt: number): void {
  checkNotNegative('dt', dt)
  const scene = sceneOf(world)
  runAnimations(scene, animatorFeature(scene).animators, dt)
}
