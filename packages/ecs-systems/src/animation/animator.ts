import type { EntityId, World } from 'bitecs'
import { checkFinite, checkNotNegative } from '#core/checks.js'
import { detach } from '../storage/entities.js'
import { has, include } from '../storage/slot-set.js'
import { entityAt, type Store, sceneSlot, storeOf } from '../storage/store.js'
import { join } from '../storage/track.js'
import { claimRotation, movesPosition } from '../transform/drivers.js'
import { createPose, loadPose } from '../transform/pose.js'
import { type BoundClip, type Clip, checkClip, findKeys, libraryOf, nodeSlot } from './clip.js'
import { type AnimatorColumns, animatorFeature } from './component.js'
import { ROTATION, TRANSLATION } from './keys.js'
import { seek, storePart } from './sampling.js'
import { loadPart, play, runAnimations } from './system.js'

export interface AnimatorOptions {
  /** True unless given. Otherwise the clip holds its last pose. */
  loop?: boolean
  /** 1 unless given. A negative speed plays backwards. */
  speed?: number
  /** Where to start, in seconds: the beginning unless given, or the end when playing backwards. */
  time?: number
  /** The seconds that the cross-fade from the current pose takes: 0 unless given. */
  fade?: number
}

const pose = /* @__PURE__ */ createPose()
const value = new Float64Array(4)

function checkNodes(store: Store, slot: number, clip: BoundClip): void {
  const { Animator, ownerOf } = animatorFeature(store)
  for (const { node, path } of clip.keys.tracks) {
    const target = nodeSlot(clip, node)
    if (target === 0) continue
    const owner = ownerOf(target)
    if (owner !== 0 && owner !== slot) {
      throw new Error(
        `Entity ${clip.nodes[node]} is already driven by the Animator of entity ${entityAt(store, owner)}, and a second would fight it.`,
      )
    }
    if (path === ROTATION) claimRotation(store, clip.nodes[node], 'Animator', Animator)
    if (path === TRANSLATION) claimRotation(store, clip.nodes[node], 'Animator', Animator, movesPosition)
  }
}

/** Puts every part that the animator drives back in its rest pose. */
function restore(store: Store, { nodes, paths, rest }: AnimatorColumns, slot: number): void {
  for (const [node, eid] of nodes[slot].entries()) {
    for (let path = 0; path < 3 && eid !== 0; path++) {
      if (paths[slot][node] & (1 << path))
        storePart(store, eid & store.columns.idMask, path, loadPart(value, rest[slot], node, path))
    }
    paths[slot][node] = 0
  }
}

/** Ten numbers for each entity, with the identity for 0. */
function posesOf(store: Store, nodes: readonly EntityId[]): number[] {
  return nodes.flatMap((eid) => {
    if (eid === 0) return [0, 0, 0, 0, 0, 0, 1, 1, 1, 1]
    loadPose(pose, store, eid & store.columns.idMask)
    return [...pose.position, ...pose.rotation, ...pose.scale]
  })
}

/** Adds the clip's nodes to those that the animator drives, and notes the pose that each has now. */
function takeNodes(
  store: Store,
  Animator: AnimatorColumns,
  slot: number,
  clip: BoundClip,
  continues: boolean,
): void {
  const nodes = clip.nodes.map((_, node) =>
    continues && Animator.paths[slot][node] ? Animator.nodes[slot][node] : 0,
  )
  const paths = nodes.map((eid, node) => (eid ? Animator.paths[slot][node] : 0))
  const driven = [...paths]
  for (const { node, path } of clip.keys.tracks) {
    if (nodeSlot(clip, node) === 0) continue
    nodes[node] = clip.nodes[node]
    paths[node] |= 1 << path
  }
  const now = posesOf(store, nodes)
  const pathAt = (i: number): number => Number(i % 10 >= 3) + Number(i % 10 >= 7)
  Animator.rest[slot] = now.map((x, i) =>
    driven[Math.floor(i / 10)] & (1 << pathAt(i)) ? Animator.rest[slot][i] : x,
  )
  Animator.fromPose[slot] = now
  Animator.nodes[slot] = nodes
  Animator.paths[slot] = paths
}

/** Shows the first pose at once, so that a fixed step draws no streak from the one before. */
function cut(store: Store, Animator: AnimatorColumns, slot: number, { keys }: BoundClip): void {
  seek(keys, Animator.time, slot)
  play(store, Animator.nodes[slot], keys)
  for (const eid of Animator.nodes[slot]) if (eid !== 0) include(store.teleported, eid & store.columns.idMask)
}

/**
 * Has every update play a clip. `eid` holds the `Animator` component, and is usually the model's root.
 * The clip replaces the one before, and parts that only that one drove go back to their rest pose.
 * To play several at once on different nodes, give each an entity of its own.
 *
 * @throws Error if another animator, a joint, a spin or a tween drives one of the clip's nodes.
 */
export function playClip(world: World, eid: EntityId, clip: Clip, options: AnimatorOptions = {}): void {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  const bound = checkClip(store, clip)
  const { loop = true, speed = 1, fade = 0, time = speed < 0 ? clip.duration : 0 } = options
  checkFinite('speed', speed)
  checkFinite('time', time)
  checkNotNegative('fade', fade)
  checkNodes(store, slot, bound)

  const { Animator, members, tracked, claim } = animatorFeature(store)
  const before = has(members, slot) ? Animator.nodes[slot] : []
  const continues =
    before.length === clip.nodes.length && before.every((node, i) => node === 0 || node === clip.nodes[i])
  // With other nodes than before, the fade starts from what is showing, and the rest poses are found anew.
  const showing = continues
    ? null
    : posesOf(
        store,
        clip.nodes.map((node, i) => (nodeSlot(bound, i) ? node : 0)),
      )
  if (has(members, slot) && (!continues || fade === 0)) restore(store, Animator, slot)
  takeNodes(store, Animator, slot, bound, continues)
  if (showing) Animator.fromPose[slot] = showing
  // A cross-fade that is cut short fades on from the pose that it had reached.
  const runsOn = continues && fade > 0 && !(Animator.fadeElapsed[slot] < Animator.fade[slot])
  Animator.fromClip[slot] = runsOn ? Animator.clip[slot] : 0
  Animator.fromTime[slot] = Animator.time[slot]
  Animator.fromSpeed[slot] = Animator.speed[slot]
  Animator.fromLoop[slot] = Animator.loop[slot]
  Animator.clip[slot] = bound.keys.id
  Animator.time[slot] = time
  Animator.speed[slot] = speed
  Animator.loop[slot] = loop ? 1 : 0
  Animator.fade[slot] = fade
  Animator.fadeElapsed[slot] = 0
  claim(slot)
  if (fade === 0) cut(store, Animator, slot, bound)
  join(store, eid, tracked)
}

/** Stops an entity's clip, and puts its nodes back in their rest pose. To hold the pose, remove `Animator` instead. */
export function stopClip(world: World, eid: EntityId): void {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  const { Animator, members } = animatorFeature(store)
  if (!has(members, slot)) return
  restore(store, Animator, slot)
  detach(store, eid, Animator)
}

/** Whether an entity has a clip that loops, or that has not reached its end. */
export function isPlaying(world: World, eid: EntityId): boolean {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  const { Animator, members } = animatorFeature(store)
  const keys = has(members, slot) && findKeys(libraryOf(store), Animator.clip, slot)
  if (!keys) return false
  return (
    Animator.loop[slot] === 1 ||
    (Animator.speed[slot] < 0 ? Animator.time[slot] > 0 : Animator.time[slot] < keys.duration)
  )
}

/** The animation system alone: advances every `playClip` by `dt` seconds, and writes the local poses. */
export function updateAnimations(world: World, dt: number): void {
  checkNotNegative('dt', dt)
  runAnimations(storeOf(world), dt)
}
