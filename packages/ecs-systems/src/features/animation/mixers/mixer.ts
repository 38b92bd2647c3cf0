/** A mixer is the rig of an animator with layers or a blend. It is derived from the lists, and never saved. */
import type { Scene } from '../../../scene/state/scene.js'
import { has, type SlotSet } from '../../../storage/slot-set.js'
import { findKeys, libraryOf } from '../clips/clip.js'
import { createLanes, forgetTargets, freeRig, type Lanes } from '../clips/rig.js'
import { addParts, addPlayer, addPose, addTurns, type Turns } from '../clips/rig-tables.js'
import { chooseKernels } from '../kernels/kernels.js'
import type { Player, Table } from '../kernels/program.js'
import { additiveKeysOf } from '../keys/additive-keys.js'
import type { Keys } from '../keys/keys.js'
import { type AnimationLayersColumns, closeGaps } from '../playback/columns.js'
import { dropPlayback, type Playbacks } from '../playback/playback.js'
import * as R from './records.js'
import { giveLayers, nameLayers, type Shared, takeLayers } from './shared-layers.js'

/** In each of these, `at` is where its record starts. */
export interface MixerClip {
  readonly at: number
  readonly keys: Keys
  readonly player: Player
  /** By node index in the clip, that in the rig, or −1. */
  readonly indices: readonly number[]
  /** Whether it has a channel for every part that the rig drives. */
  readonly isWhole: boolean
}

export interface MixerPlay {
  readonly at: number
  readonly clips: readonly MixerClip[]
  /** The clip whose time `Animator.time` shows, unless they are in sync. */
  readonly longest: number
  readonly turns: Turns | null
  /** Stands in for the pose below. */
  readonly frozen: Table | null
}

export interface MixerLayer {
  readonly at: number
  readonly index: number
  readonly mask: readonly number[] | null
  readonly plays: readonly MixerPlay[]
  /** The plays before this one have ended. */
  first: number
  /** The parts that its plays drive. */
  readonly parts: Table
  /** The pose that changes nothing, if the layer is additive. */
  readonly neutral: Table | null
}

export interface Mixer {
  readonly rig: Lanes
  /** The lists that it was made from. Whatever replaces one of a component's others replaces these too. */
  readonly records: number[]
  readonly nodes: number[]
  readonly paths: number[]
  readonly restTable: Table
  /** Those that have plays. */
  readonly layers: readonly MixerLayer[]
  readonly shared: Shared<unknown>
  readonly hasRootMotion: boolean
  /** Room for `releaseUnusedParts`. */
  readonly used: number[]
}

export interface Mixers extends Playbacks {
  readonly AnimationLayers: AnimationLayersColumns
  readonly layered: SlotSet
  /** By slot. */
  readonly mixers: (Mixer | undefined)[]
  /** By slot, the records that name a clip which the world does not know, and that clip's id. */
  readonly waiting: Map<number, { records: number[]; id: Float64Array }>
  claimMasks(slot: number): void
}

export const BUFFERS = 4
const NEUTRAL = [0, 0, 0, 0, 0, 0, 1, 0, 0, 0]

export function isLayered({ layered, AnimationLayers }: Mixers, slot: number): boolean {
  return has(layered, slot) && AnimationLayers.records[slot].length > 0
}

export function dropMixer(scene: Scene, { mixers, waiting }: Mixers, slot: number): void {
  const mixer = mixers[slot]
  waiting.delete(slot)
  if (!mixer) return
  freeRig(scene, mixer.rig)
  giveLayers(scene, mixer.shared)
  mixers[slot] = undefined
}

/** Sets, by node index in the rig, a bit for each path that a clip drives. */
function markPaths(out: number[], { order, paths }: Keys, indices: readonly number[]): number[] {
  for (let lane = 0; lane < order.length; lane++) {
    const node = indices[order[lane]]
    if (node >= 0 && node < out.length) out[node] |= paths[order[lane]]
  }
  return out
}

type Lists = Pick<Mixer, 'rig' | 'records' | 'paths'> & { readonly tables: number[] }

function createLayer(
  scene: Scene,
  { rig, records, tables, paths }: Lists,
  { at, mask, plays: outlines }: R.LayerOutline,
  index: number,
  keysAt: Map<number, Keys>,
): MixerLayer {
  const additive = records[at + R.LAYER_KIND] === R.ADDITIVE
  const driven = paths.map(() => 0)

  function createClip(at: number): MixerClip {
    const keys = keysAt.get(at) as Keys
    const first = records[at + R.CLIP_NODES]
    const indices = Array.from(tables.slice(first, first + records[at + R.CLIP_NODE_COUNT]), (i) => i | 0)
    const own = markPaths(new Array(paths.length).fill(0), keys, indices)
    markPaths(driven, keys, indices)
    const player = addPlayer(scene, rig, additive ? additiveKeysOf(keys) : keys, indices)
    return { at, keys, player, indices, isWhole: rig.order.every((node) => !(paths[node] & ~own[node])) }
  }

  const plays = outlines.map(({ at, clips: starts }): MixerPlay => {
    const clips = starts.map(createClip)
    const durations = clips.map(({ keys }) => keys.duration)
    const [turns, frozen] = [records[at + R.PLAY_TURNS] | 0, records[at + R.PLAY_FROZEN] | 0]
    if (frozen >= 0) driven.fill(7)
    return {
      at,
      clips,
      longest: durations.indexOf(Math.max(...durations)),
      turns: turns < 0 || at === outlines[0].at ? null : addTurns(scene, rig, tables, turns, 4),
      frozen: frozen < 0 ? null : addPose(scene, rig, tables, frozen),
    }
  })
  const neutral = additive
    ? addPose(
        scene,
        rig,
        paths.flatMap(() => NEUTRAL),
      )
    : null
  return { at, index, mask, plays, first: 0, parts: addParts(scene, rig, driven), neutral }
}

function createMixer(scene: Scene, animators: Mixers, slot: number): Mixer | undefined {
  const { Animator, AnimationLayers, mixers, waiting } = animators
  dropMixer(scene, animators, slot)
  dropPlayback(scene, animators.playbacks, slot)
  const records = AnimationLayers.records[slot]
  const outlines = (R.outlineRecords(records) ?? []).map((layer) => ({
    ...layer,
    plays: layer.plays.filter(({ at }) => records[at + R.PLAY_STATUS] !== R.ENDED),
  }))
  const keysAt = new Map<number, Keys>()
  for (const at of outlines.flatMap(({ plays }) => plays.flatMap(({ clips }) => clips))) {
    const id = Float64Array.of(records[at + R.CLIP_ID])
    const keys = findKeys(libraryOf(scene), id, 0)
    if (!keys) {
      waiting.set(slot, { records, id })
      return undefined
    }
    keysAt.set(at, keys)
  }

  const [nodes, paths, rest] = [Animator.nodes[slot], Animator.paths[slot], Animator.rest[slot]]
  const order = [...nodes.keys()].filter((node) => nodes[node] && paths[node])
  const rig = createLanes(scene, order, nodes, paths)
  const tables = AnimationLayers.tables[slot]
  const name = nameLayers(
    outlines,
    records,
    tables,
    paths.map((bits, node) => (nodes[node] ? bits : 0)),
  )
  const shared = takeLayers(scene, name, (taken) => {
    const lists = { rig: { ...rig, tables: taken }, records, tables, paths }
    return outlines.flatMap((layer, index) =>
      layer.plays.length > 0 ? [createLayer(scene, lists, layer, index, keysAt)] : [],
    )
  })
  const { layers } = shared
  const restTable = addPose(scene, rig, rest)
  const players = layers.flatMap(({ plays }) =>
    plays.flatMap(({ clips }) => clips.map(({ player }) => player)),
  )
  rig.kernels = chooseKernels(scene, players, [...rig.tables, ...shared.tables], BUFFERS * rig.blocks)
  closeGaps(mixers, slot)
  const hasRootMotion = [...keysAt.keys()].some((at) => records[at + R.CLIP_ROOT] >= 0)
  const used = new Array(paths.length).fill(0)
  mixers[slot] = { rig, records, nodes, layers, hasRootMotion, restTable, paths, shared, used }
  return mixers[slot]
}

/** Undefined while the world does not know one of the animator's clips. */
export function mixerOf(scene: Scene, animators: Mixers, slot: number): Mixer | undefined {
  const { Animator, AnimationLayers, mixers } = animators
  const mixer = slot < mixers.length ? mixers[slot] : undefined
  const records = AnimationLayers.records[slot]
  if (mixer && mixer.records === records && mixer.nodes === Animator.nodes[slot]) return mixer
  animators.claim(slot)
  animators.claimMasks(slot)
  const awaited = animators.waiting.get(slot)
  if (awaited?.records === records && !findKeys(libraryOf(scene), awaited.id, 0)) return undefined
  return createMixer(scene, animators, slot)
}

/** What no play needs any more is free for others to move again. */
export function releaseUnusedParts({ rig, records, paths, layers, used }: Mixer): void {
  used.fill(0)
  for (let i = 0; i < layers.length; i++) {
    const { plays, first } = layers[i]
    for (let j = first; j < plays.length; j++) {
      const { at, clips, frozen } = plays[j]
      if (frozen) return
      if (records[at + R.PLAY_STATUS] === R.RELEASED) continue
      for (let k = 0; k < clips.length; k++) markPaths(used, clips[k].keys, clips[k].indices)
    }
  }
  for (let node = 0; node < paths.length; node++) {
    paths[node] &= used[node]
    if (paths[node] === 0) rig.nodes[node] = 0
  }
  forgetTargets(rig)
}
