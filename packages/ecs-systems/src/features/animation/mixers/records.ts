/**
 * The stored format of `AnimationLayers.records`. Each layer's record is followed by its mask and its plays, oldest
 * first, and each play's by those of its clips. A play is one call of `playClip`, `playBlend` or a fading `stopClip`.
 */

export const LAYER_KIND = 0
export const LAYER_WEIGHT = 1
/** How many indices into `maskRoots` follow the record, or −1 for no mask. */
export const LAYER_MASK = 2
/** From the start of this record to that of its newest play, or 0; and to that of the next layer. */
export const LAYER_NEWEST = 3
export const LAYER_SIZE = 4
export const LAYER = 5

export const OVERRIDING = 0
export const ADDITIVE = 1
export const REMOVED = 2

export const PLAY_STATUS = 0
export const PLAY_SPEED = 1
export const PLAY_LOOP = 2
export const PLAY_SYNC = 3
export const PLAY_RELEASE = 4
export const PLAY_LEAVES_ROOT = 5
/** What `Animator.time` shows. With `sync`, the phase is the truth. */
export const PLAY_TIME = 6
export const PLAY_PHASE = 7
/** It fades in over the plays before it while the second is below the first. */
export const PLAY_FADE = 8
export const PLAY_ELAPSED = 9
/** Indices into `tables`, or −1: of the fade's four numbers for each node, and of a frozen pose's ten. */
export const PLAY_TURNS = 10
export const PLAY_FROZEN = 11
export const PLAY_CLIPS = 12
export const PLAY = 13

/** Before its first update. */
export const STARTED = 0
export const RUNNING = 1
/** It holds its pose for the layers above, and keeps no node for itself. */
export const RELEASED = 2
export const ENDED = 3

export const CLIP_ID = 0
/** Those of a play add up to 1, or are all 0. */
export const CLIP_WEIGHT = 1
export const CLIP_TIME = 2
/** The index in the clip's nodes of `rootMotion`, or −1. */
export const CLIP_ROOT = 3
/** Where its nodes start in `tables`, and their number. Each is an index into `Animator.nodes`, or −1. */
export const CLIP_NODES = 4
export const CLIP_NODE_COUNT = 5
export const CLIP = 6

export interface PlayOutline {
  readonly at: number
  readonly clips: number[]
}

export interface LayerOutline {
  readonly at: number
  readonly mask: number[] | null
  readonly plays: PlayOutline[]
}

/** Where each record starts. Null if the sizes do not add up. */
export function outlineRecords(records: readonly number[]): LayerOutline[] | null {
  const layers: LayerOutline[] = []
  const isCount = (count: number): boolean => count === count >>> 0 && count <= records.length
  for (let next = 0; next < records.length; ) {
    const at = next
    const end = at + records[at + LAYER_SIZE]
    const roots = records[at + LAYER_MASK]
    if (!isCount(end) || !isCount(roots + 1)) return null
    next += LAYER + Math.max(roots, 0)
    const layer: LayerOutline = { at, mask: roots < 0 ? null : records.slice(at + LAYER, next), plays: [] }
    while (next < end && isCount(records[next + PLAY_CLIPS])) {
      const clips = Array.from({ length: records[next + PLAY_CLIPS] }, (_, i) => next + PLAY + CLIP * i)
      layer.plays.push({ at: next, clips })
      next += PLAY + CLIP * clips.length
    }
    if (next !== end || at + records[at + LAYER_NEWEST] !== (layer.plays.at(-1) ?? layer).at) return null
    layers.push(layer)
  }
  return layers
}

/** Where a layer's record starts, or −1 if there is no such layer. */
export function findLayer(records: readonly number[], layer: number): number {
  for (let at = 0, index = 0; at < records.length; at += records[at + LAYER_SIZE] | 0, index++) {
    if (index === layer) return records[at + LAYER_KIND] === REMOVED ? -1 : at
    if (!(records[at + LAYER_SIZE] >= LAYER)) break
  }
  return -1
}

/** Gives the clips of the play at `at` their shares of `weights`. */
export function storeWeights(records: number[], at: number, weights: ArrayLike<number>): void {
  let largest = 0
  let sum = 0
  for (let i = 0; i < weights.length; i++) largest = Math.max(largest, weights[i])
  for (let i = 0; i < weights.length; i++) sum += weights[i] / largest
  for (let i = 0; i < weights.length; i++)
    records[at + PLAY + CLIP * i + CLIP_WEIGHT] = largest > 0 ? weights[i] / largest / sum : 0
}
