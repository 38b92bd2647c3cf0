import { slide } from '#core/math/arc.js'
import { after, has } from '../storage/slot-set.js'
import type { Store } from '../storage/store.js'
import { findKeys, libraryOf } from './clip.js'
import { type AnimatorColumns, animatorFeature } from './component.js'
import { type Keys, ROTATION } from './keys.js'
import { sample, seek, storePart } from './sampling.js'

/** Where each path starts among a node's ten numbers. */
const OFFSETS = [0, 3, 7]

const value = new Float64Array(4)
const goal = new Float64Array(4)
const weight = new Float64Array(1)
/** The values of the clip that fades out, since it may share its clocks with the one that fades in. */
let fading = new Float64Array(0)

function advance(
  keys: Keys,
  time: Float64Array,
  speed: Float64Array,
  loop: Uint8Array,
  slot: number,
  dt: number,
): void {
  const later = time[slot] + speed[slot] * dt
  const { duration } = keys
  time[slot] =
    loop[slot] && duration > 0
      ? later - duration * Math.floor(later / duration)
      : Math.min(Math.max(later, 0), duration)
  seek(keys, time, slot)
}

export function loadPart(
  out: Float64Array,
  poses: readonly number[],
  node: number,
  path: number,
): Float64Array {
  for (let i = 0; i < (path === ROTATION ? 4 : 3); i++) out[i] = poses[10 * node + OFFSETS[path] + i]
  return out
}

export function play(store: Store, nodes: readonly number[], { tracks }: Keys): void {
  const { transforms, idMask } = store.columns
  for (let i = 0; i < tracks.length; i++) {
    const slot = nodes[tracks[i].node] & idMask
    if (has(transforms, slot)) storePart(store, slot, tracks[i].path, sample(value, tracks[i]))
  }
}

function sampleFading(Animator: AnimatorColumns, slot: number, from: Keys | undefined): void {
  const count = 3 * Animator.nodes[slot].length
  if (fading.length < 4 * count) fading = new Float64Array(4 * count)
  for (let part = 0; part < count; part++) {
    const node = (part / 3) | 0
    if (!(Animator.paths[slot][node] & (1 << (part % 3)))) continue
    const track = from && part < from.trackAt.length ? from.trackAt[part] : undefined
    if (track) sample(value, track)
    else loadPart(value, Animator.fromPose[slot], node, part % 3)
    for (let i = 0; i < 4; i++) fading[4 * part + i] = value[i]
  }
}

/** Blends from `fading` to the clip, or to the rest pose where the clip has no channel. */
function crossFade(store: Store, Animator: AnimatorColumns, slot: number, keys: Keys): void {
  const nodes = Animator.nodes[slot]
  weight[0] = Animator.fadeElapsed[slot] / Animator.fade[slot]
  for (let part = 0; part < 3 * nodes.length; part++) {
    const node = (part / 3) | 0
    const path = part % 3
    const target = nodes[node] & store.columns.idMask
    if (!(Animator.paths[slot][node] & (1 << path)) || !has(store.columns.transforms, target)) continue
    const track = part < keys.trackAt.length ? keys.trackAt[part] : undefined
    if (track) sample(goal, track)
    else loadPart(goal, Animator.rest[slot], node, path)
    for (let i = 0; i < 4; i++) value[i] = fading[4 * part + i]
    if (path === ROTATION) slide(value, goal, weight)
    else for (let i = 0; i < 3; i++) value[i] += weight[0] * (goal[i] - value[i])
    storePart(store, target, path, weight[0] < 1 ? value : goal)
    // What has faded back to rest is free for others to move again.
    if (weight[0] === 1 && !track) Animator.paths[slot][node] &= ~(1 << path)
    if (Animator.paths[slot][node] === 0) nodes[node] = 0
  }
}

export function runAnimations(store: Store, dt: number): void {
  const { Animator, members, claim } = animatorFeature(store)
  const { time, speed, loop, fromTime, fromSpeed, fromLoop, fade, fadeElapsed } = Animator
  const library = libraryOf(store)
  for (let slot = after(members, 0); slot; slot = after(members, slot)) {
    claim(slot)
    const keys = findKeys(library, Animator.clip, slot)
    if (!keys || has(store.columns.statics, slot)) continue
    const fades = fadeElapsed[slot] < fade[slot]
    if (fades) {
      const from = findKeys(library, Animator.fromClip, slot)
      if (from) advance(from, fromTime, fromSpeed, fromLoop, slot, dt)
      sampleFading(Animator, slot, from)
      fadeElapsed[slot] = Math.min(fadeElapsed[slot] + dt, fade[slot])
    }
    advance(keys, time, speed, loop, slot, dt)
    if (fades) crossFade(store, Animator, slot, keys)
    else play(store, Animator.nodes[slot], keys)
  }
}
