import type { Scene } from '../../scene/state/scene.js'
import { has, nextMember } from '../../storage/slot-set.js'
import { findKeys, libraryOf } from './clip.js'
import { type AnimatorColumns, animatorFeature } from './component.js'
import { fadeRotation } from './fade-turn.js'
import { jumpsOf, jumpsWithin } from './jumps.js'
import { type Keys, ROTATION } from './keys.js'
import { sample, seek, storePart } from './sampling.js'

/** Where each path starts among a node's ten numbers. */
const OFFSETS = [0, 3, 7]

const value = new Float64Array(4)
const goal = new Float64Array(4)
const span = new Float64Array(3)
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
  span[0] = Math.min(time[slot], later)
  // Going backwards from the very end crosses no seam.
  span[1] = later < time[slot] ? Math.min(time[slot], duration * (1 - 1e-15)) : later
  span[2] = loop[slot] ? duration : 0
  time[slot] =
    loop[slot] && duration > 0
      ? later - duration * Math.floor(later / duration)
      : Math.min(Math.max(later, 0), duration)
  seek(keys, time, slot)
}

/** Where the five further numbers of a node start in `fromPose`. */
function fadeStateAt(nodeCount: number, node: number): number {
  return 10 * nodeCount + 5 * node
}

/** Tells a fixed step of the jumps in the span that `advance` last covered. */
function reportJumps(
  scene: Scene,
  Animator: AnimatorColumns,
  slot: number,
  keys: Keys,
  fadingOut: boolean,
): void {
  const jump = scene.hooks.jumping
  if (!jump) return
  const nodes = Animator.nodes[slot]
  const jumps = jumpsOf(keys)
  for (let i = 0; i < jumps.length; i++) {
    if (!jumpsWithin(jumps[i], span)) continue
    let { node, path } = jumps[i].track
    if (fadingOut) {
      const index = node
      for (node = 0; node < nodes.length; node++)
        if (Animator.fromPose[slot][fadeStateAt(nodes.length, node) + 4] === index) break
    }
    if (node < nodes.length && nodes[node]) jump(nodes[node] & scene.columns.idMask, 1 << path)
  }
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

export function play(scene: Scene, nodes: readonly number[], { tracks }: Keys): void {
  const { transforms, idMask } = scene.columns
  for (let i = 0; i < tracks.length; i++) {
    const slot = nodes[tracks[i].node] & idMask
    if (has(transforms, slot)) storePart(scene, slot, tracks[i].path, sample(value, tracks[i]))
  }
}

function sampleFading(Animator: AnimatorColumns, slot: number, from: Keys | undefined): void {
  const count = 3 * Animator.nodes[slot].length
  if (fading.length < 4 * count) fading = new Float64Array(4 * count)
  for (let part = 0; part < count; part++) {
    const node = (part / 3) | 0
    if (!(Animator.paths[slot][node] & (1 << (part % 3)))) continue
    const old = (3 * Animator.fromPose[slot][fadeStateAt(count / 3, node) + 4] + (part % 3)) | 0
    const track = from && old >= 0 && old < from.trackAt.length ? from.trackAt[old] : undefined
    if (track) sample(value, track)
    else loadPart(value, Animator.fromPose[slot], node, part % 3)
    for (let i = 0; i < 4; i++) fading[4 * part + i] = value[i]
  }
}

/** Blends from `fading` to the clip, or to the rest pose where the clip has no channel. */
function crossFade(scene: Scene, Animator: AnimatorColumns, slot: number, keys: Keys): void {
  const nodes = Animator.nodes[slot]
  weight[0] = Animator.fadeElapsed[slot] / Animator.fade[slot]
  for (let part = 0; part < 3 * nodes.length; part++) {
    const node = (part / 3) | 0
    const path = part % 3
    const target = nodes[node] & scene.columns.idMask
    if (!(Animator.paths[slot][node] & (1 << path)) || !has(scene.columns.transforms, target)) continue
    const track = part < keys.trackAt.length ? keys.trackAt[part] : undefined
    if (track) sample(goal, track)
    else loadPart(goal, Animator.rest[slot], node, path)
    for (let i = 0; i < 4; i++) value[i] = fading[4 * part + i]
    if (weight[0] < 1 && path === ROTATION)
      fadeRotation(goal, value, weight, Animator.fromPose[slot], fadeStateAt(nodes.length, node))
    else if (weight[0] < 1) for (let i = 0; i < 3; i++) goal[i] = value[i] + weight[0] * (goal[i] - value[i])
    storePart(scene, target, path, goal)
    // What has faded back to rest is free for others to move again.
    if (weight[0] === 1 && !track) Animator.paths[slot][node] &= ~(1 << path)
    if (Animator.paths[slot][node] === 0) nodes[node] = 0
  }
}

export function runAnimations(scene: Scene, dt: number): void {
  const { Animator, members, claim } = animatorFeature(scene)
  const { time, speed, loop, fromTime, fromSpeed, fromLoop, fade, fadeElapsed } = Animator
  const library = libraryOf(scene)
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    claim(slot)
    const keys = findKeys(library, Animator.clip, slot)
    if (!keys || has(scene.columns.statics, slot)) continue
    const fades = fadeElapsed[slot] < fade[slot]
    if (fades) {
      const from = findKeys(library, Animator.fromClip, slot)
      const fromPose = Animator.fromPose[slot]
      const count = Animator.nodes[slot].length
      // Without the further numbers, both clips have the same nodes.
      for (let node = 0; fromPose.length < 15 * count; node++) fromPose.push(0, 0, 0, 1, node)
      if (from) {
        advance(from, fromTime, fromSpeed, fromLoop, slot, dt)
        reportJumps(scene, Animator, slot, from, true)
      }
      sampleFading(Animator, slot, from)
      fadeElapsed[slot] = Math.min(fadeElapsed[slot] + dt, fade[slot])
    }
    advance(keys, time, speed, loop, slot, dt)
    reportJumps(scene, Animator, slot, keys, false)
    if (fades) crossFade(scene, Animator, slot, keys)
    else play(scene, Animator.nodes[slot], keys)
  }
}
