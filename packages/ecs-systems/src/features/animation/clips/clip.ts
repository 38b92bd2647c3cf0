import type { EntityId, World } from 'bitecs'
import { checkFinite, reject } from '#core/checks.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import { createMorphTracks, extendKeys } from '../keys/extended-keys.js'
import { type Channel, createKeys, identify, type Keys, lastKeyTime, type Marker } from '../keys/keys.js'
import { applyMorph } from './morph-weights.js'
import { createRig, forgetTargets, freeRig, poseRigNow, type Rig } from './rig.js'

/** Keys tied to the entities that they move. Clips with the same content share one copy of the keys. */
export interface Clip {
  readonly name: string
  /** In seconds. */
  readonly duration: number
  /** The entities that the channels' `node` indices name. */
  readonly nodes: readonly EntityId[]
}

/** What `createClip` makes a clip from. */
export interface ClipOptions {
  /** `''` unless given. */
  name?: string
  /** Leave them out for a clip that is only to be bound later, or found by a loaded `Animator`. */
  nodes?: readonly EntityId[]
  channels: readonly Channel[]
  /** The time of the last key unless given. */
  duration?: number
  /** Moments that `onClipEvent` reports, in any order. */
  markers?: readonly Marker[]
}

export interface BoundClip extends Clip {
  readonly scene: Scene
  readonly keys: Keys
  /** Each node's generation when it was bound. */
  readonly generations: Uint32Array
}

/**
 * The keys that a world has seen, which live until they are freed. They are filed under the low bits of
 * their id, because looking up a number that is no small integer would box it on every frame.
 */
type Library = Map<number, Keys[]>

export const libraryOf = /* @__PURE__ */ defineFeature((): Library => new Map())

/** The keys of the clips that were made and not freed. */
const keysInUse = /* @__PURE__ */ defineFeature(() => new Set<Keys>())

const SHELF_BITS = 0x3fffffff

/** The keys whose id is `ids[index]`. */
export function findKeys(library: Library, ids: Float64Array, index: number): Keys | undefined {
  const shelf = library.get(ids[index] & SHELF_BITS)
  for (let i = 0; shelf && i < shelf.length; i++) if (shelf[i].id === ids[index]) return shelf[i]
  return undefined
}

function knownKeys(scene: Scene, id: number): Keys | undefined {
  return findKeys(libraryOf(scene), Float64Array.of(id), 0)
}

/** For `applyClip`: one rig serves all the bindings of a clip in turn. */
const rigsOf = /* @__PURE__ */ defineFeature(() => new Map<Keys, Rig>())

const seekTime = new Float64Array(1)

function fileKeys(scene: Scene, keys: Keys): Keys {
  const known = knownKeys(scene, keys.id)
  if (known) return known
  const library = libraryOf(scene)
  library.set(keys.id & SHELF_BITS, [...(library.get(keys.id & SHELF_BITS) ?? []), keys])
  return keys
}

function unfileKeys(scene: Scene, keys: Keys): void {
  const library = libraryOf(scene)
  const others = library.get(keys.id & SHELF_BITS)?.filter((other) => other !== keys) ?? []
  if (others.length > 0) library.set(keys.id & SHELF_BITS, others)
  else library.delete(keys.id & SHELF_BITS)
  const rig = rigsOf(scene).get(keys)
  if (rig) freeRig(scene, rig)
  rigsOf(scene).delete(keys)
}

/**
 * Frees the clips that have these keys. Returns the keys that left the library: plain ones stay while
 * they stand in for others, and go with the last of those.
 */
export function forgetKeys(scene: Scene, keys: Keys): Keys[] {
  const inUse = keysInUse(scene)
  if (!inUse.delete(keys)) return []
  const plain = knownKeys(scene, (keys.plain ?? keys).id) as Keys
  const isNeeded = [...inUse].some((other) => (other.plain ?? other).id === plain.id)
  const dropped = [...(keys.plain ? [keys] : []), ...(isNeeded ? [] : [plain])]
  for (const gone of dropped) unfileKeys(scene, gone)
  return dropped
}

function bind(scene: Scene, given: Keys, nodes: readonly EntityId[]): BoundClip {
  const needed = given.nodeCount
  if (nodes?.length !== 0 && !(nodes?.length >= needed))
    reject('nodes', `a list of at least ${needed} entities, for the channels to name`, nodes)
  const generations = Uint32Array.from(nodes, (eid) => scene.generations[sceneSlot(scene, eid)])
  // An Animator that was saved before clips had morphs and markers names the plain keys.
  if (given.plain) fileKeys(scene, given.plain)
  const keys = fileKeys(scene, given)
  keysInUse(scene).add(keys)
  return { name: keys.name, duration: keys.duration, nodes: [...nodes], scene, keys, generations }
}

/**
 * Makes a clip from keys. It copies them, unless the world has a clip with the same content already.
 *
 * @throws RangeError if times are unsorted, lengths do not match, a number is not finite, or a marker lies outside the clip.
 */
export function createClip(world: World, options: ClipOptions): Clip {
  const scene = sceneOf(world)
  const { name = '', nodes = [], channels, duration = 0, markers = [] } = options ?? {}
  const id = identify(name, channels, duration)
  const plain = knownKeys(scene, id) ?? createKeys(id, name, channels, duration)
  const morphs = createMorphTracks(channels)
  const length = duration || Math.max(plain.duration, lastKeyTime(morphs))
  return bind(scene, extendKeys(plain, morphs, markers, length), nodes)
}

function unwrap(clip: Clip): BoundClip {
  const bound = clip as BoundClip
  if (!bound?.keys?.tracks) reject('clip', 'the result of createClip(), bindClip() or spawnGltf()', clip)
  if (!keysInUse(bound.scene).has(bound.keys))
    throw new Error(`The clip '${clip.name}' was freed with freeClip(). Create or load it again.`)
  return bound
}

/**
 * The same clip on other entities, which may be in another world. It shares the keys.
 *
 * @param options - Its `markers` replace those of the clip.
 * @throws RangeError if a marker lies outside the clip.
 */
export function bindClip(
  world: World,
  clip: Clip,
  nodes: readonly EntityId[],
  options: Pick<ClipOptions, 'markers'> = {},
): Clip {
  const { keys } = unwrap(clip)
  const markers = options?.markers
  const marked =
    markers === undefined ? keys : extendKeys(keys.plain ?? keys, keys.morphs, markers, keys.duration)
  return bind(sceneOf(world), marked, nodes)
}

export function checkClip(scene: Scene, clip: Clip): BoundClip {
  const bound = unwrap(clip)
  if (bound.scene !== scene || (bound.nodes.length === 0 && bound.keys.nodeCount > 0)) {
    throw new Error(`The clip '${clip.name}' has no nodes in this world. Give it some with bindClip().`)
  }
  return bound
}

/** The slot of a clip's node, or 0 if that entity is gone. */
export function nodeSlot({ scene, nodes, generations }: BoundClip, node: number): number {
  const slot = nodes[node] & scene.columns.idMask
  return scene.generations[slot] === generations[node] ? slot : 0
}

/**
 * Writes the local poses and morph weights that a clip has at `time` seconds, as direct writes to the columns would.
 * Outside its keys a channel holds the nearest one. Nodes that are gone are skipped.
 *
 * @throws RangeError if `time` is not finite.
 */
export function applyClip(world: World, clip: Clip, time: number): void {
  checkFinite('time', time)
  seekTime[0] = time
  applyAtSeekTime(sceneOf(world), clip)
}

function applyAtSeekTime(scene: Scene, clip: Clip): void {
  const bound = checkClip(scene, clip)
  const { keys } = bound
  const rigs = rigsOf(scene)
  let rig = rigs.get(keys)
  if (!rig) {
    rig = createRig(scene, keys, new Array(keys.paths.length).fill(0))
    rigs.set(keys, rig)
  }
  for (let lane = 0; lane < keys.order.length; lane++) {
    const node = keys.order[lane]
    const slot = nodeSlot(bound, node)
    if (rig.nodes[node] !== slot) forgetTargets(rig)
    rig.nodes[node] = slot
  }
  poseRigNow(scene, rig, seekTime, 0)
  for (let i = 0; i < keys.morphs.length; i++) {
    const slot = nodeSlot(bound, keys.morphs[i].node)
    if (slot) applyMorph(scene, slot, keys.morphs[i], seekTime)
  }
}
