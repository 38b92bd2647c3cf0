/** What each animator plays in an update, for the features that follow the clips without being part of the pose. */
import type { EntityId } from 'bitecs'
import { defineFeature } from '../../../scene/state/feature.js'
import type { Scene } from '../../../scene/state/scene.js'
import type { BoundClip } from '../clips/clip.js'
import { isInMask } from '../clips/masks.js'
import type { Keys } from '../keys/keys.js'

const NONE: readonly number[] = []

/** One clip on one layer, over one step. */
export class Voice {
  /** Null for a frozen pose that is faded from. */
  keys: Keys | null = null
  /** Its share of the layer. What the shares lack of 1 is the pose below. Blend weights hold for a whole step. */
  startShare = Number.NaN
  endShare = Number.NaN
  /** In the clip's seconds. The end is neither wrapped nor clamped, and is the earlier when playing backwards. */
  startTime = Number.NaN
  endTime = Number.NaN
  loop = false
  /** Whether this is its first update. */
  started = false
  fadingOut = false
  /** The `rootMotion` that it was started with. 0 if there is none, or the clip has no channel for it. */
  rootMotion: EntityId = 0
  /** Read these two through `entityOf`. */
  nodes = NONE
  indices: readonly (number | undefined)[] | null = null

  /** The entity of a node of the clip. 0 if it is gone, is masked out, or has no position, rotation or scale channel. */
  entityOf(node: number): EntityId {
    const { nodes, indices } = this
    const index = indices ? (node < indices.length ? (indices[node] ?? -1) : -1) : node
    return index >= 0 && index < nodes.length ? nodes[index] : 0
  }
}

export class VoiceLayer {
  /** The number that `addLayer` gave, or 0. */
  index = 0
  /** At most 1, unless the layer is additive. */
  weight = Number.NaN
  additive = false
  /** Those of its newest voice that has a `rootMotion`, or 0 and true. */
  rootMotion: EntityId = 0
  applyRootMotion = true
  /** The seconds into the step from which the shares stay as they end: the whole step, unless a fade ends in it. */
  fadeEnd = Number.NaN
  /** The first `voiceCount` hold, oldest first. Voices with no share are among them. */
  readonly voices: Voice[] = []
  voiceCount = 0
  /** Read these two through `covers`. */
  mask: readonly number[] | null = null
  entities = NONE

  /** Whether the layer's mask lets it drive an entity. */
  covers(scene: Scene, eid: EntityId): boolean {
    return !this.mask || isInMask(scene, eid, this.entities, this.mask)
  }

  addVoice(): Voice {
    if (this.voiceCount === this.voices.length) this.voices.push(new Voice())
    return this.voices[this.voiceCount++]
  }

  /** Call once the voice that was added last has its nodes. `node` is an index in its clip, or −1. */
  setRootMotion(node: number, apply: boolean): void {
    const voice = this.voices[this.voiceCount - 1]
    voice.rootMotion = node < 0 ? 0 : voice.entityOf(node)
    if (voice.rootMotion === 0) return
    this.rootMotion = voice.rootMotion
    this.applyRootMotion = apply
  }
}

/** One animator over one step. It is overwritten for the next animator, so keep nothing of it. */
export class AnimatorStep {
  slot = 0
  dt = Number.NaN
  /** The first `layerCount` hold, lowest first. A layer that plays nothing is left out. */
  readonly layers: VoiceLayer[] = []
  layerCount = 0

  /** Adds a layer with the settings of a plain base layer. */
  addLayer(): VoiceLayer {
    if (this.layerCount === this.layers.length) this.layers.push(new VoiceLayer())
    const layer = this.layers[this.layerCount++]
    layer.index = layer.rootMotion = layer.voiceCount = 0
    layer.weight = 1
    layer.additive = false
    layer.applyRootMotion = true
    layer.fadeEnd = this.dt
    layer.mask = null
    return layer
  }
}

export interface ClipStart {
  readonly layer: number
  /** One, or those of a blend. Their `nodes` name also the entities that `entityOf` leaves out. */
  readonly clips: readonly BoundClip[]
  /** 0 for none. */
  readonly rootMotion: EntityId
}

export interface VoiceListener {
  /** An animator's times have advanced. Its pose may not be written yet, and no animator may be changed. */
  step?(step: AnimatorStep): void
  /** All poses of the update are written. Animators may be changed. */
  finish?(): void
  /** Follows `playClip` and `playBlend`, unless they let a clip go on. A cut's pose has been written by now. */
  started?(slot: number, start: ClipStart): void
  /**
   * A layer has stopped at once, or all of them for a `layer` of −1. With `holds` the nodes keep their pose, as
   * after `release` or the removal of `Animator`. Otherwise they are back at rest, or in the other layers' pose.
   */
  stopped?(slot: number, layer: number, holds: boolean): void
  /** A cut or a stop has written an animator's pose outside an update. The step has no length. */
  posed?(step: AnimatorStep): void
}

export const listenersOf = /* @__PURE__ */ defineFeature((): VoiceListener[] => [])

/**
 * Listeners are called in the order in which they were added. While the extras' are the only ones, steps are
 * described only for animators with morph weights or root motion.
 */
export function addVoiceListener(scene: Scene, listener: VoiceListener): void {
  listenersOf(scene).push(listener)
}
