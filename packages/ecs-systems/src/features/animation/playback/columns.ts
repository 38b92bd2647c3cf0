import { entityList, numberList } from '../../../bitecs/serialized.js'

export type AnimatorColumns = {
  /** The id of the clip's keys. */
  readonly clip: Float64Array
  /** In seconds. */
  readonly time: Float64Array
  readonly speed: Float64Array
  readonly loop: Uint8Array
  /** The same for the clip that is fading out, with an id of 0 for none. */
  readonly fromClip: Float64Array
  readonly fromTime: Float64Array
  readonly fromSpeed: Float64Array
  readonly fromLoop: Uint8Array
  /** A cross-fade runs while `fadeElapsed` is below `fade`. */
  readonly fade: Float64Array
  readonly fadeElapsed: Float64Array
  /** By node index: the entity, or 0 if it is not driven; and a bit for each path that is. */
  readonly nodes: number[][]
  readonly paths: number[][]
  /** Ten numbers per node: its pose before any clip drove it. */
  readonly rest: number[][]
  /**
   * Ten numbers per node: its pose when the cross-fade began. Five more per node may follow those: the
   * quaternion from the new clip's rotation to the old one's, within 45°, and the node's index in the old clip, or −1.
   */
  readonly fromPose: number[][]
}

/** No kernel reads these, so they take none of the kernels' memory. */
export function createAnimatorColumns(slots: number): AnimatorColumns {
  const numbers = (): Float64Array => new Float64Array(slots)
  return {
    clip: numbers(),
    time: numbers(),
    speed: numbers(),
    loop: new Uint8Array(slots),
    fromClip: numbers(),
    fromTime: numbers(),
    fromSpeed: numbers(),
    fromLoop: new Uint8Array(slots),
    fade: numbers(),
    fadeElapsed: numbers(),
    nodes: entityList(),
    paths: numberList(),
    rest: numberList(),
    fromPose: numberList(),
  }
}

/** What a plain `playClip` was given beyond the `Animator`'s columns. All zeros stand for the defaults. */
export type ClipSettingsColumns = {
  /** The index in the clip's nodes of `rootMotion`, plus 1. */
  readonly rootNode: Int32Array
  /** 1 for `applyRootMotion: false`. */
  readonly leavesRoot: Uint8Array
  /** The same two for the clip that is fading out. */
  readonly fromRootNode: Int32Array
  readonly fromLeavesRoot: Uint8Array
  readonly release: Uint8Array
  /** Has bit 0 until the clip's first update, and bit 1 likewise for the one that is fading out. */
  readonly started: Uint8Array
}

export function createClipSettingsColumns(slots: number): ClipSettingsColumns {
  return {
    rootNode: new Int32Array(slots),
    leavesRoot: new Uint8Array(slots),
    fromRootNode: new Int32Array(slots),
    fromLeavesRoot: new Uint8Array(slots),
    release: new Uint8Array(slots),
    started: new Uint8Array(slots),
  }
}

export function blankClipSettings(ClipSettings: ClipSettingsColumns, slot: number): void {
  for (const column of Object.values(ClipSettings)) column[slot] = 0
}

/** An entity's layers, and what each plays. Change them through the functions alone. */
export type AnimationLayersColumns = {
  /** The layers, their plays and their clips, one after the other. */
  readonly records: number[][]
  /** The lists that the records point at: the clips' nodes, the fades' turns, and frozen poses. */
  readonly tables: number[][]
  /** The roots of all masks, with 0 for one that is gone. */
  readonly maskRoots: number[][]
}

export function createAnimationLayersColumns(): AnimationLayersColumns {
  return { records: numberList(), tables: numberList(), maskRoots: entityList() }
}

/** Makes a list by slot reach `slot`. V8 turns one with wide gaps into a hash table, which is far slower to read. */
export function closeGaps(list: unknown[], slot: number): void {
  while (list.length <= slot) list.push(undefined)
}

/** Call before an animator's lists are written. These are the ones that every update reads. */
export function reachSlot({ nodes, paths, fromPose }: AnimatorColumns, slot: number): void {
  for (const list of [nodes, paths, fromPose]) closeGaps(list, slot)
}
