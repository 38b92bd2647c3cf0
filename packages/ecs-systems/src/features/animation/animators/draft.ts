/** An animator's layers as plain objects that name entities. Starting or stopping a clip reads, edits and writes one. */
import type { EntityId } from 'bitecs'
import type { Scene } from '../../../scene/state/scene.js'
import { has } from '../../../storage/slot-set.js'
import { isLayered, mixerOf } from '../mixers/mixer.js'
import { adoptColumns } from '../mixers/mixer-times.js'
import * as R from '../mixers/records.js'
import { blankClipSettings, closeGaps, reachSlot } from '../playback/columns.js'
import { pathAt, posesOf } from '../playback/pose-lists.js'
import type { Animators } from './system.js'

export interface DraftClip {
  readonly record: number[]
  /** By node index, the entity that it drives, or 0. */
  readonly nodes: readonly EntityId[]
  /** By node index, the paths that it takes, if it is new. */
  readonly paths?: readonly number[]
}

type ByNode = Map<EntityId, number[]>

export interface DraftPlay {
  readonly record: number[]
  readonly clips: DraftClip[]
  turns: ByNode
  frozen: ByNode | null
}

export interface DraftLayer {
  kind: number
  readonly weight: number
  readonly mask: readonly EntityId[] | null
  plays: DraftPlay[]
}

const NO_TURN = [0, 0, 0, 1]

/** A play of no clips, which gives the pose below. */
export function createDraftPlay(fade = 0): DraftPlay {
  const record = new Array(R.PLAY).fill(0)
  record[R.PLAY_FADE] = fade
  return { record, clips: [], turns: new Map(), frozen: null }
}

export function createDraftClip(
  id: number,
  time: number,
  root: number,
  nodes: readonly EntityId[],
): DraftClip {
  const record = new Array(R.CLIP).fill(0)
  record[R.CLIP_ID] = id
  record[R.CLIP_WEIGHT] = 1
  record[R.CLIP_TIME] = time
  record[R.CLIP_ROOT] = root
  return { record, nodes }
}

function readByNode(
  nodes: readonly EntityId[],
  list: readonly number[],
  first: number,
  size: number,
  stride = size,
): ByNode {
  return new Map(
    nodes.map((eid, node) => [eid, list.slice(first + stride * node, first + stride * node + size)]),
  )
}

/** What an animator without layers plays. */
function readPlainPlays({ Animator: A, ClipSettings: S }: Animators, slot: number): DraftPlay[] {
  if (A.clip[slot] === 0) return []
  const [nodes, fromPose] = [A.nodes[slot], A.fromPose[slot]]
  const [from, to] = [createDraftPlay(), createDraftPlay(A.fade[slot])]
  to.clips.push(createDraftClip(A.clip[slot], A.time[slot], S.rootNode[slot] - 1, nodes))
  Object.assign(to.record, {
    [R.PLAY_STATUS]: S.started[slot] & 1 ? R.STARTED : R.RUNNING,
    [R.PLAY_SPEED]: A.speed[slot],
    [R.PLAY_LOOP]: A.loop[slot],
    [R.PLAY_RELEASE]: S.release[slot],
    [R.PLAY_LEAVES_ROOT]: S.leavesRoot[slot],
    [R.PLAY_TIME]: A.time[slot],
    [R.PLAY_ELAPSED]: A.fadeElapsed[slot],
  })
  if (!(A.fadeElapsed[slot] < A.fade[slot])) return [to]

  const hasFadeState = fromPose.length === 15 * nodes.length
  if (hasFadeState) to.turns = readByNode(nodes, fromPose, 10 * nodes.length, 4, 5)
  from.frozen = readByNode(nodes, fromPose, 0, 10)
  Object.assign(from.record, {
    [R.PLAY_STATUS]: S.started[slot] & 2 ? R.STARTED : R.RUNNING,
    [R.PLAY_SPEED]: A.fromSpeed[slot],
    [R.PLAY_LOOP]: A.fromLoop[slot],
    [R.PLAY_LEAVES_ROOT]: S.fromLeavesRoot[slot],
  })
  const oldNodes: EntityId[] = []
  for (const [node, eid] of nodes.entries()) {
    const old = hasFadeState ? fromPose[10 * nodes.length + 5 * node + 4] : node
    if (old >= 0) oldNodes[old] = eid
  }
  if (A.fromClip[slot] !== 0) {
    const filled = Array.from(oldNodes, (eid) => eid ?? 0)
    from.clips.push(createDraftClip(A.fromClip[slot], A.fromTime[slot], S.fromRootNode[slot] - 1, filled))
  }
  return [from, to]
}

export function readDraft(scene: Scene, animators: Animators, slot: number): DraftLayer[] {
  const { Animator, AnimationLayers, members } = animators
  const playing = has(members, slot)
  const outlines = isLayered(animators, slot) && R.outlineRecords(AnimationLayers.records[slot])
  if (!outlines)
    return [
      { kind: R.OVERRIDING, weight: 1, mask: null, plays: playing ? readPlainPlays(animators, slot) : [] },
    ]
  const mixer = playing && mixerOf(scene, animators, slot)
  if (mixer) adoptColumns(mixer, Animator, slot)
  const [records, tables] = [AnimationLayers.records[slot], AnimationLayers.tables[slot]]
  const nodes = Animator.nodes[slot]

  function readClip(at: number): DraftClip {
    const first = records[at + R.CLIP_NODES]
    const indices = tables.slice(first, first + records[at + R.CLIP_NODE_COUNT])
    return { record: records.slice(at, at + R.CLIP), nodes: indices.map((node) => nodes[node] ?? 0) }
  }

  function readPlay({ at, clips }: R.PlayOutline): DraftPlay {
    const [turns, frozen] = [records[at + R.PLAY_TURNS], records[at + R.PLAY_FROZEN]]
    return {
      record: records.slice(at, at + R.PLAY),
      clips: clips.map(readClip),
      turns: turns < 0 ? new Map() : readByNode(nodes, tables, turns, 4),
      frozen: frozen < 0 ? null : readByNode(nodes, tables, frozen, 10),
    }
  }

  return outlines.map(({ at, mask, plays }) => ({
    kind: records[at + R.LAYER_KIND],
    weight: records[at + R.LAYER_WEIGHT],
    mask: mask?.map((root) => AnimationLayers.maskRoots[slot][root]).filter(Boolean) ?? null,
    plays: plays.filter(({ at }) => playing && records[at + R.PLAY_STATUS] !== R.ENDED).map(readPlay),
  }))
}

/**
 * Lists the nodes that are driven now and those that new clips take. The base layer's newest clip keeps its own
 * indices, so that it has the lanes to itself, and plays on alone if the `Animator` is saved without the layers.
 */
function writeNodes(scene: Scene, { Animator, members }: Animators, slot: number, draft: DraftLayer[]): void {
  const pathsOf = new Map<EntityId, number>()
  const oldNodes = has(members, slot) ? Animator.nodes[slot] : []
  const take = (eid: EntityId, paths = 0): unknown =>
    eid && paths && pathsOf.set(eid, (pathsOf.get(eid) ?? 0) | paths)
  for (const [node, eid] of oldNodes.entries()) take(eid, Animator.paths[slot][node])
  const oldPathsOf = new Map(pathsOf)
  const oldRestOf = readByNode(oldNodes, Animator.rest[slot], 0, 10)
  for (const { nodes, paths } of draft.flatMap(({ plays }) => plays.flatMap(({ clips }) => clips)))
    for (const [node, eid] of nodes.entries()) take(eid, paths?.[node])

  const unlisted = new Set(pathsOf.keys())
  const lead = draft[0].plays.at(-1)?.clips[0]?.nodes ?? []
  const nodes = lead.map((eid) => (unlisted.delete(eid) ? eid : 0)).concat([...unlisted])
  Animator.rest[slot] = posesOf(scene, nodes).map((now, i) => {
    const eid = nodes[Math.floor(i / 10)]
    return (oldPathsOf.get(eid) ?? 0) & (1 << pathAt(i)) ? (oldRestOf.get(eid) as number[])[i % 10] : now
  })
  Animator.fromPose[slot] = Animator.rest[slot].slice()
  Animator.paths[slot] = nodes.map((eid) => pathsOf.get(eid) ?? 0)
  Animator.nodes[slot] = nodes
}

function writeBaseColumns(
  { Animator, ClipSettings }: Animators,
  slot: number,
  play = createDraftPlay(),
): void {
  Animator.clip[slot] = play.clips[0]?.record[R.CLIP_ID] ?? 0
  Animator.time[slot] = play.record[R.PLAY_TIME]
  Animator.speed[slot] = play.record[R.PLAY_SPEED]
  Animator.loop[slot] = play.record[R.PLAY_LOOP]
  Animator.fromClip[slot] = Animator.fade[slot] = Animator.fadeElapsed[slot] = 0
  blankClipSettings(ClipSettings, slot)
}

/** Replaces the lists of `AnimationLayers`. The plays' entities must be in `nodes`, whose rest poses are `rest`. */
export function writeLayers(
  { AnimationLayers, claimMasks }: Animators,
  slot: number,
  draft: DraftLayer[],
  nodes: readonly EntityId[] = [],
  rest: readonly number[] = [],
): void {
  const indexOf = new Map(nodes.map((eid, node) => [eid, eid ? node : -1]))
  const maskRoots = [...new Set(draft.flatMap(({ mask }) => mask ?? []))]
  // Starting with a fraction makes these lists of doubles, which they then stay.
  const [records, tables] = [[0.5].slice(1), [0.5].slice(1)]

  function addTable(numbers: readonly number[]): number {
    for (const number of numbers) tables.push(number)
    return tables.length - numbers.length
  }

  function writePlay({ record, clips, turns, frozen }: DraftPlay, fades: boolean): void {
    const restOf = (node: number): number[] => rest.slice(10 * node, 10 * node + 10)
    record[R.PLAY_CLIPS] = clips.length
    record[R.PLAY_TURNS] = fades ? addTable(nodes.flatMap((eid) => turns.get(eid) ?? NO_TURN)) : -1
    record[R.PLAY_FROZEN] = frozen
      ? addTable(nodes.flatMap((eid, node) => frozen.get(eid) ?? restOf(node)))
      : -1
    records.push(...record)
    for (const clip of clips) {
      clip.record[R.CLIP_NODES] = addTable(clip.nodes.map((eid) => indexOf.get(eid) ?? -1))
      clip.record[R.CLIP_NODE_COUNT] = clip.nodes.length
      records.push(...clip.record)
    }
  }

  for (const { kind, weight, mask, plays } of draft) {
    const at = records.length
    records.push(kind, weight, mask ? mask.length : -1, 0, 0)
    for (const root of mask ?? []) records.push(maskRoots.indexOf(root))
    for (const [i, play] of plays.entries()) {
      records[at + R.LAYER_NEWEST] = records.length - at
      writePlay(play, i > 0)
    }
    records[at + R.LAYER_SIZE] = records.length - at
  }
  closeGaps(AnimationLayers.records, slot)
  AnimationLayers.records[slot] = records.slice()
  AnimationLayers.tables[slot] = tables.slice()
  AnimationLayers.maskRoots[slot] = maskRoots
  claimMasks(slot)
}

/** Replaces the lists of both `Animator` and `AnimationLayers`. No part is given up here. */
export function writeDraft(scene: Scene, animators: Animators, slot: number, draft: DraftLayer[]): void {
  const { Animator } = animators
  reachSlot(Animator, slot)
  writeNodes(scene, animators, slot, draft)
  writeBaseColumns(animators, slot, draft[0].plays.at(-1))
  writeLayers(animators, slot, draft, Animator.nodes[slot], Animator.rest[slot])
}
