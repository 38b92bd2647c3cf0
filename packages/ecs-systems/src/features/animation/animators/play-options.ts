import type { EntityId } from 'bitecs'
import { checkFinite, checkNotNegative, reject } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { entityAt } from '../../../bitecs/registry.js'
import type { Scene } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import type { Clip } from '../clips/clip.js'
import { isBelow } from '../clips/masks.js'
import { isLayered, type Mixers } from '../mixers/mixer.js'
import { findLayer } from '../mixers/records.js'

/** The options of `playClip`. */
export interface AnimatorOptions {
  /** True unless given. Otherwise the clip holds its last pose. */
  loop?: boolean
  /** 1 unless given. A negative speed plays backwards. */
  speed?: number
  /** Where to start, in seconds: the beginning unless given, or the end when playing backwards. */
  time?: number
  /** The seconds that the cross-fade from the current pose takes: 0 unless given. */
  fade?: number
  /** A number from `addLayer`. The base layer, 0, unless given. */
  layer?: number
  /** True unless given. Otherwise what already plays goes on, and takes only the `speed`, `loop` and `weights` given. */
  restart?: boolean
  /** Lets go of the nodes when a clip that does not loop ends. Those that no other layer drives hold their pose. */
  release?: boolean
  /** A node whose travel in x and z and whose turn about y are taken out of the pose, and move the animator's entity. */
  rootMotion?: EntityId
  /** True unless given. Otherwise root motion moves nothing, and is there to be read. */
  applyRootMotion?: boolean
}

/** The options of `playBlend`. */
export interface BlendOptions extends AnimatorOptions {
  /** One for each clip. Only their ratios count, and if all are 0 the pose below shows. */
  weights: ReadonlyNumbers
  /** Makes the clips share one phase. A cycle, in which `time` counts, lasts the weighted mean of their durations. */
  sync?: boolean
}

export type PlaySettings = Required<Omit<AnimatorOptions, 'time' | 'restart'>> & { time: number | undefined }

export function readSettings(options: AnimatorOptions): PlaySettings {
  const { loop = true, speed = 1, fade = 0, time, layer = 0 } = options
  const { release = false, rootMotion = 0, applyRootMotion = true } = options
  return {
    loop: !!loop,
    speed,
    fade,
    time,
    layer,
    release: !!release,
    rootMotion,
    applyRootMotion: !!applyRootMotion,
  }
}

/** V8 boxes a fraction that it reads where other objects had none, so each is looked for first. */
export function checkTiming(options: AnimatorOptions): void {
  if ('speed' in options && !Number.isFinite(options.speed) && options.speed !== undefined)
    checkFinite('speed', options.speed)
  if ('time' in options && !Number.isFinite(options.time) && options.time !== undefined)
    checkFinite('time', options.time)
  if (
    'fade' in options &&
    !(Number.isFinite(options.fade) && (options.fade as number) >= 0) &&
    options.fade !== undefined
  )
    checkNotNegative('fade', options.fade)
}

export function checkRootMotion(scene: Scene, eid: EntityId, clips: readonly Clip[], root?: EntityId): void {
  if (root === undefined) return
  sceneSlot(scene, root)
  if (root === eid || !(clips.some(({ nodes }) => nodes.includes(root)) || isBelow(scene, root, eid)))
    reject('rootMotion', `a node of the model, other than entity ${eid}, which it moves`, root)
}

export function checkWeights(weights: ReadonlyNumbers, count: number): void {
  if (weights?.length !== count) reject('weights', `a list of ${count} numbers, one for each clip`, weights)
  for (let i = 0; i < count; i++) {
    if (!(Number.isFinite(weights[i]) && weights[i] >= 0))
      reject('weights', 'finite numbers, each 0 or more', weights)
  }
}

/** Where a layer's record starts, or −1 for the base of an animator without layers. */
export function checkLayer(scene: Scene, animators: Mixers, slot: number, layer: number): number {
  const at = isLayered(animators, slot) ? findLayer(animators.AnimationLayers.records[slot], layer) : -1
  if (at < 0 && layer !== 0)
    reject('layer', `0, or a number that addLayer() gave for entity ${entityAt(scene, slot)}`, layer)
  return at
}
