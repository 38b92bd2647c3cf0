/** The weights of a node's morph targets. */
import type { EntityId, World } from 'bitecs'
import { checkRoom, reject } from '#core/checks.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { entityAt } from '../../../bitecs/registry.js'
import { numberList } from '../../../bitecs/serialized.js'
import { attachTracked } from '../../../bitecs/track.js'
import { defineComponent } from '../../../scene/poses/drivers.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import { createSlotSet, has } from '../../../storage/slot-set.js'
import type { MorphTrack } from '../keys/keys.js'
import { sampleMorph } from '../keys/sampling.js'

export type MorphWeightsColumns = {
  /** One number for each morph target. */
  readonly weights: number[][]
  /** What they are where no clip drives them. */
  readonly rest: number[][]
}

export const morphFeature = /* @__PURE__ */ defineFeature((scene) => {
  const MorphWeights: MorphWeightsColumns = { weights: numberList(), rest: numberList() }
  const members = createSlotSet(scene.storage.slots)
  function blank(slot: number): void {
    MorphWeights.weights[slot] = []
    MorphWeights.rest[slot] = []
  }
  const tracked = defineComponent(scene, {
    name: 'MorphWeights',
    component: MorphWeights,
    members,
    needsTransform: true,
    reset: blank,
    leave: blank,
  })
  return { MorphWeights, members, tracked }
})

/** Gives a node the component, and at least `count` weights. New ones are 0. */
export function reserveWeights(scene: Scene, slot: number, count: number): MorphWeightsColumns {
  const { MorphWeights, members, tracked } = morphFeature(scene)
  const isNew = !has(members, slot)
  if (isNew) tracked.reset(slot)
  const weights = MorphWeights.weights[slot]
  const rest = MorphWeights.rest[slot]
  while (weights.length < count) weights.push(0)
  while (rest.length < weights.length) rest.push(0)
  if (isNew) attachTracked(scene, entityAt(scene, slot), tracked)
  return MorphWeights
}

let sampled = new Float64Array(0)

/** The weights of a track at `times[index]`, in scratch that the next call overwrites. */
export function weightsAt(track: MorphTrack, times: Float64Array, index: number): Float64Array {
  if (sampled.length < track.size) sampled = new Float64Array(track.size)
  sampleMorph(sampled, track, times, index)
  return sampled
}

export function applyMorph(scene: Scene, slot: number, track: MorphTrack, time: Float64Array): void {
  const weights = reserveWeights(scene, slot, track.size).weights[slot]
  const values = weightsAt(track, time, 0)
  for (let i = 0; i < track.size; i++) weights[i] = values[i]
}

/**
 * Writes one weight for each of a node's morph targets, and nothing for a node that has no `MorphWeights`.
 *
 * @throws RangeError if `out` is a typed array that is too short.
 */
export function getMorphWeights<Out extends Numbers>(out: Out, world: World, node: EntityId): Out {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, node)
  const { MorphWeights, members } = morphFeature(scene)
  const weights = MorphWeights.weights[slot]
  const count = has(members, slot) ? weights.length : 0
  checkRoom(out, count)
  // Plain and typed arrays each get an inline cache of their own, so that no number is boxed.
  if (Array.isArray(out)) for (let i = 0; i < count; i++) out[i] = weights[i]
  else for (let i = 0; i < count; i++) out[i] = weights[i]
  return out
}

/**
 * Sets a node's morph weights, and its rest weights, which clips fade from and go back to.
 * If the node has more weights than are given, the others become 0.
 *
 * @throws RangeError if a weight is not finite.
 */
export function setMorphWeights(world: World, node: EntityId, weights: ReadonlyNumbers): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, node)
  if (typeof weights !== 'object' || !(weights?.length >= 0)) reject('weights', 'a list of numbers', weights)
  const count = weights.length
  for (let i = 0; i < count; i++)
    if (!Number.isFinite(weights[i])) reject(`weights[${i}]`, 'a finite number', weights[i])
  const MorphWeights = reserveWeights(scene, slot, count)
  const now = MorphWeights.weights[slot]
  const rest = MorphWeights.rest[slot]
  for (let i = 0; i < count; i++) now[i] = rest[i] = weights[i]
  for (let i = count; i < now.length; i++) now[i] = rest[i] = 0
}
