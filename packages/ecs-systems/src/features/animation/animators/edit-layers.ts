/** Changes to what an animator's layers play. The input has been checked. */
import type { EntityId } from 'bitecs'
import { attachTracked } from '../../../bitecs/track.js'
import type { Scene } from '../../../scene/state/scene.js'
import { has } from '../../../storage/slot-set.js'
import { type BoundClip, nodeSlot } from '../clips/clip.js'
import { isBelow } from '../clips/masks.js'
import { prepareTargets } from '../clips/rig.js'
import { finishPrograms } from '../kernels/kernels.js'
import { mixerOf, releaseUnusedParts } from '../mixers/mixer.js'
import { playMixer } from '../mixers/mixer-program.js'
import * as R from '../mixers/records.js'
import { reportingJumps } from '../playback/pose-lists.js'
import { animatorFeature } from './component.js'
import {
  createDraftClip,
  createDraftPlay,
  type DraftLayer,
  type DraftPlay,
  writeDraft,
  writeLayers,
} from './draft.js'
import type { PlaySettings } from './play-options.js'
import { saveMixerTurns } from './system.js'

/** Plays whose share has fallen below this are dropped, so that fading anew in every frame does not pile them up. */
const NEGLIGIBLE_SHARE = 1e-4

/** By node index, the entity that a clip would drive through a mask, or 0. */
export function drivenNodes(scene: Scene, clip: BoundClip, mask: DraftLayer['mask']): EntityId[] {
  return clip.nodes.map((eid, node) => {
    const isDriven = clip.keys.paths[node] && nodeSlot(clip, node)
    return isDriven && (!mask || mask.some((root) => isBelow(scene, eid, root))) ? eid : 0
  })
}

export function createPlay(
  scene: Scene,
  clips: readonly BoundClip[],
  mask: DraftLayer['mask'],
  { speed, loop, fade, time, release, rootMotion, applyRootMotion }: PlaySettings,
  weights: ArrayLike<number>,
  sync: boolean,
): DraftPlay {
  const stored: number[] = []
  R.storeWeights(stored, 0, weights)
  const shares = clips.map((_, i) => stored[R.PLAY + R.CLIP * i + R.CLIP_WEIGHT])
  const counts = shares.some(Boolean) ? shares : shares.map(() => 1 / clips.length)
  const length = sync
    ? clips.reduce((sum, { duration }, i) => sum + counts[i] * duration, 0)
    : Math.max(...clips.map(({ duration }) => duration))
  const phase = time === undefined || length === 0 ? Number(speed < 0) : time / length
  const play = createDraftPlay(fade)
  Object.assign(play.record, {
    [R.PLAY_SPEED]: speed,
    [R.PLAY_LOOP]: Number(loop),
    [R.PLAY_SYNC]: Number(sync),
    [R.PLAY_RELEASE]: Number(release),
    [R.PLAY_LEAVES_ROOT]: Number(!applyRootMotion),
    [R.PLAY_TIME]: time ?? phase * length,
    [R.PLAY_PHASE]: phase,
  })
  for (const [i, clip] of clips.entries()) {
    const start = sync || time === undefined ? phase * clip.duration : time
    const root = clip.nodes.indexOf(rootMotion)
    const { record, nodes } = createDraftClip(clip.keys.id, start, root, drivenNodes(scene, clip, mask))
    record[R.CLIP_WEIGHT] = shares[i]
    play.clips.push({ record, nodes, paths: clip.keys.paths })
  }
  return play
}

/** Makes `play` the layer's newest. The others run on until it has faded in. */
export function pushPlay(layer: DraftLayer, play: DraftPlay): void {
  const kept = [play]
  let share = play.record[R.PLAY_FADE] > 0 ? 1 : 0
  for (let i = layer.plays.length - 1; i >= 0 && share > NEGLIGIBLE_SHARE; i--) {
    const { record } = layer.plays[i]
    if (i > 0 && record[R.PLAY_ELAPSED] === 0) continue
    kept.unshift(layer.plays[i])
    if (i > 0) share *= 1 - record[R.PLAY_ELAPSED] / record[R.PLAY_FADE]
  }
  if (kept.length === 1 && share > 0) kept.unshift(createDraftPlay())
  layer.plays = kept
}

/** Stores an edited draft. After a cut the nodes have the new pose on return, and those left over their rest pose. */
export function applyDraft(scene: Scene, eid: EntityId, draft: DraftLayer[], cuts: boolean): void {
  const { Animator, animators, members, tracked, layers } = animatorFeature(scene)
  const slot = eid & scene.columns.idMask
  const plays = has(members, slot) || draft.some((layer) => layer.plays.length > 0)
  if (plays) writeDraft(scene, animators, slot, draft)
  else writeLayers(animators, slot, draft)
  // Now, so that the next update allocates nothing.
  const mixer = plays && mixerOf(scene, animators, slot)
  if (mixer && cuts) {
    reportingJumps(scene, Animator.nodes[slot], () => {
      prepareTargets(scene, mixer.rig, true)
      playMixer(mixer)
      finishPrograms(scene)
    })
    saveMixerTurns(mixer)
    releaseUnusedParts(mixer)
  }
  attachTracked(scene, eid, layers)
  if (plays) attachTracked(scene, eid, tracked)
}
