import type { EntityId, World } from 'bitecs'
import { checkNotNegative, reject } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import { has } from '../../../storage/slot-set.js'
import { isBelow } from '../clips/masks.js'
import * as R from '../mixers/records.js'
import { animatorFeature } from './component.js'
import { readDraft } from './draft.js'
import { applyDraft } from './edit-layers.js'
import { checkLayer, checkWeights } from './play-options.js'
import { reportStop } from './system.js'

/** The options of `addLayer`. */
export interface LayerOptions {
  /** The roots of the subtrees that the layer may drive. It may drive all nodes unless given. */
  mask?: readonly EntityId[]
  /** Adds each clip's difference from its first frame to the pose below, and does not replace that. */
  additive?: boolean
  /** 1 unless given. See `setLayerWeight`. */
  weight?: number
}

/** Returns a checked copy. */
function readMask(scene: Scene, eid: EntityId, slot: number, mask: readonly EntityId[]): EntityId[] {
  if (typeof mask?.[Symbol.iterator] !== 'function') reject('mask', 'a list of entities', mask)
  const { Animator, members } = animatorFeature(scene)
  const rig = [eid, ...(has(members, slot) ? Animator.nodes[slot] : [])]
  const roots = [...mask]
  for (const root of roots) {
    sceneSlot(scene, root)
    if (!rig.some((node) => isBelow(scene, root, node)))
      reject('mask', `within the rig: entity ${eid}, the nodes that it animates, and all below them`, root)
  }
  return roots
}

/**
 * Adds a layer on top of an entity's others, and returns its number for `playClip` and `playBlend`.
 * The base is layer 0. A layer moves the pose below it towards its own by its weight.
 *
 * @throws RangeError if the weight is negative or not finite, or the mask lies outside the rig.
 */
export function addLayer(world: World, eid: EntityId, options: LayerOptions = {}): number {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { mask, additive = false, weight = 1 } = options
  checkNotNegative('weight', weight)
  const roots = mask === undefined ? null : readMask(scene, eid, slot, mask)
  const draft = readDraft(scene, animatorFeature(scene).animators, slot)
  draft.push({ kind: additive ? R.ADDITIVE : R.OVERRIDING, weight, mask: roots, plays: [] })
  applyDraft(scene, eid, draft, false)
  return draft.length - 1
}

/**
 * Stops a layer and removes it. The others keep their numbers, and `addLayer` may give this one again.
 *
 * @throws RangeError if there is no such layer, or it is the base.
 */
export function removeLayer(world: World, eid: EntityId, layer: number): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { animators } = animatorFeature(scene)
  if (layer === 0) reject('layer', 'above the base, which stays and is stopped with stopClip()', layer)
  checkLayer(scene, animators, slot, layer)
  const draft = readDraft(scene, animators, slot)
  const played = draft[layer].plays.length > 0
  draft[layer] = { kind: R.REMOVED, weight: 0, mask: null, plays: [] }
  while (draft[draft.length - 1].kind === R.REMOVED) draft.pop()
  applyDraft(scene, eid, draft, played)
  if (played) reportStop(scene, animators, slot, layer)
}

const newWeight = new Float64Array(1)
const layerArguments: unknown[] = [null, 0, 0]

/**
 * Sets how far a layer acts from the next update on: not at all at 0, and fully at 1. More counts as 1, except
 * on an additive layer, which exaggerates up to 16 times. Below the base layer lies the rest pose.
 *
 * @throws RangeError if there is no such layer, or the weight is negative or not finite.
 */
export function setLayerWeight(world: World, eid: EntityId, layer: number, weight: number): void {
  checkNotNegative('weight', weight)
  newWeight[0] = weight
  layerArguments[0] = world
  layerArguments[1] = eid
  layerArguments[2] = layer
  // V8 would inline a plain call. This function would then be too large for its callers, and they would box the weight.
  Reflect.apply(storeLayerWeight, undefined, layerArguments)
}

function storeLayerWeight(world: World, eid: EntityId, layer: number): void {
  layerArguments[0] = null
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { animators } = animatorFeature(scene)
  const at = checkLayer(scene, animators, slot, layer)
  if (at >= 0) animators.AnimationLayers.records[slot][at + R.LAYER_WEIGHT] = newWeight[0]
  else if (newWeight[0] < 1)
    applyDraft(scene, eid, [{ ...readDraft(scene, animators, slot)[0], weight: newWeight[0] }], false)
}

/**
 * Sets the weights of the blend that a layer plays, from the next update on. Only their ratios count,
 * and if all are 0 the pose below shows.
 *
 * @throws RangeError if there is no such layer, or not one finite weight of 0 or more for each clip.
 * @throws Error if the layer plays no blend.
 */
export function setBlendWeights(world: World, eid: EntityId, weights: ReadonlyNumbers, layer = 0): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { animators } = animatorFeature(scene)
  const at = checkLayer(scene, animators, slot, layer)
  const records = animators.AnimationLayers.records[slot]
  const play = at < 0 ? at : at + (records[at + R.LAYER_NEWEST] | 0)
  if (play === at || records[play + R.PLAY_CLIPS] === 0 || records[play + R.PLAY_STATUS] >= R.RELEASED)
    throw new Error(`Layer ${layer} of entity ${eid} plays no blend. Start one with playBlend().`)
  checkWeights(weights, records[play + R.PLAY_CLIPS] | 0)
  R.storeWeights(records, play, weights)
}
