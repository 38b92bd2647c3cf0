import type { EntityId, World } from 'bitecs'
import { checkFinite, checkNotNegative, reject } from '#core/checks.js'
import { detach } from '../../bitecs/entities.js'
import { entityAt } from '../../bitecs/registry.js'
import { attachTracked } from '../../bitecs/track.js'
import { claimParts } from '../../scene/poses/drivers.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import { has } from '../../storage/slot-set.js'
import { type BoundClip, type Clip, checkClip, findKeys, libraryOf, nodeSlot } from './clip.js'
import type { AnimatorColumns } from './columns.js'
import { ANIMATOR, animatorFeature } from './component.js'
import { isBelow } from './masks.js'
import { playbackOf } from './playback.js'
import { posesOf, reportingJumps, restore } from './pose-lists.js'
import { poseRigNow } from './rig.js'
import { reportPose, runAnimations } from './system.js'

export interface AnimatorOptions {
  /** True unless given. Otherwise the clip holds its last pose. */
  loop?: boolean
  /** 1 unless given. A negative speed plays backwards. */
  speed?: number
  /** Where to start, in seconds: the beginning unless given, or the end when playing backwards. */
  time?: number
  /** The seconds that the cross-fade from the current pose takes: 0 unless given. */
  fade?: number
  /** A node whose travel in x and z and whose turn about y are taken out of the pose, and move the animator's entity. */
  rootMotion?: EntityId
  /** True unless given. Otherwise root motion moves nothing, and is there to be read. */
  applyRootMotion?: boolean
}

function checkRootMotion(scene: Scene, eid: EntityId, clip: Clip, root: EntityId): void {
  sceneSlot(scene, root)
  if (root === eid || !(clip.nodes.includes(root) || isBelow(scene, root, eid)))
    reject('rootMotion', `a node of the model, other than entity ${eid}, which it moves`, root)
}

function checkNodes(scene: Scene, slot: number, clip: BoundClip): void {
  const { ownerOf } = animatorFeature(scene)
  for (const { node, path } of clip.keys.tracks) {
    const target = nodeSlot(clip, node)
    if (target === 0) continue
    const owner = ownerOf(target)
    if (owner !== 0 && owner !== slot) {
      throw new Error(
        `Entity ${clip.nodes[node]} is already driven by the Animator of entity ${entityAt(scene, owner)}, and a second would fight it.`,
      )
    }
    claimParts(scene, clip.nodes[node], ANIMATOR, 1 << path)
  }
}

/** Drives the clip's nodes and, after them, those that still have to fade out. Notes the pose that each has now. */
function takeNodes(scene: Scene, Animator: AnimatorColumns, slot: number, clip: BoundClip): void {
  const nodes = clip.nodes.map(() => 0)
  const paths = [...nodes]
  for (const { node, path } of clip.keys.tracks) {
    if (nodeSlot(clip, node) === 0) continue
    nodes[node] = clip.nodes[node]
    paths[node] |= 1 << path
  }
  const places = new Map(nodes.map((eid, node) => [eid, node]))
  const oldIndices = nodes.map(() => -1)
  const oldPaths = Animator.paths[slot] ?? []
  for (const [old, eid] of (Animator.nodes[slot] ?? []).entries()) {
    if (eid === 0 || oldPaths[old] === 0) continue
    const node = places.get(eid) ?? nodes.push(eid) - 1
    paths[node] |= oldPaths[old]
    oldIndices[node] = old
  }
  const now = posesOf(scene, nodes)
  const pathAt = (i: number): number => Number(i % 10 >= 3) + Number(i % 10 >= 7)
  Animator.rest[slot] = now.map((x, i) => {
    const old = oldIndices[Math.floor(i / 10)]
    return old >= 0 && oldPaths[old] & (1 << pathAt(i)) ? Animator.rest[slot][10 * old + (i % 10)] : x
  })
  for (const old of oldIndices) now.push(0, 0, 0, 1, old)
  Animator.fromPose[slot] = now.slice()
  Animator.nodes[slot] = nodes
  Animator.paths[slot] = paths
}

/**
 * Has every update play a clip. `eid` holds the `Animator` component, and is usually the model's root.
 * The clip replaces the one before, and parts that only that one drove go back to their rest pose.
 * To play several at once on different nodes, give each an entity of its own.
 *
 * @throws Error if another animator, a joint, a spin or a tween drives one of the clip's nodes.
 */
export function playClip(world: World, eid: EntityId, clip: Clip, options: AnimatorOptions = {}): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const bound = checkClip(scene, clip)
  const { loop = true, speed = 1, fade = 0, time = speed < 0 ? clip.duration : 0 } = options
  checkFinite('speed', speed)
  checkFinite('time', time)
  checkNotNegative('fade', fade)
  const { rootMotion = 0, applyRootMotion = true } = options
  if (options.rootMotion !== undefined) checkRootMotion(scene, eid, clip, rootMotion)
  checkNodes(scene, slot, bound)

  const { Animator, ClipSettings, members, animators, tracked, settings } = animatorFeature(scene)
  const playing = has(members, slot)
  if (!playing) Animator.nodes[slot] = []
  // A cross-fade that is cut short fades on from the pose that it had reached.
  const runsOn = playing && fade > 0 && !(Animator.fadeElapsed[slot] < Animator.fade[slot])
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
  ClipSettings.fromRootNode[slot] = ClipSettings.rootNode[slot]
  ClipSettings.fromLeavesRoot[slot] = ClipSettings.leavesRoot[slot]
  ClipSettings.rootNode[slot] = clip.nodes.indexOf(rootMotion) + 1
  ClipSettings.leavesRoot[slot] = applyRootMotion ? 0 : 1
  ClipSettings.started[slot] = runsOn && ClipSettings.started[slot] & 1 ? 3 : 1
  if (fade > 0) {
    takeNodes(scene, Animator, slot, bound)
    // Now, so that the next update allocates nothing.
    playbackOf(scene, animators, slot)
  } else {
    const live = clip.nodes.filter((_, node) => nodeSlot(bound, node))
    reportingJumps(scene, [...Animator.nodes[slot], ...live], () => {
      restore(scene, Animator, slot)
      takeNodes(scene, Animator, slot, bound)
      const playback = playbackOf(scene, animators, slot)
      if (playback) poseRigNow(scene, playback.rig, Animator.time, slot)
    })
  }
  attachTracked(scene, eid, settings)
  attachTracked(scene, eid, tracked)
  const start = { layer: 0, clips: [bound], fade, rootMotion, applyRootMotion }
  for (const listener of animators.listeners) listener.started?.(slot, start)
  if (fade === 0) reportPose(scene, animators, slot)
}

/** Stops an entity's clip, and puts its nodes back in their rest pose. To hold the pose, remove `Animator` instead. */
export function stopClip(world: World, eid: EntityId): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { Animator, ClipSettings, members } = animatorFeature(scene)
  if (!has(members, slot)) return
  reportingJumps(scene, Animator.nodes[slot], () => restore(scene, Animator, slot))
  detach(scene, eid, ClipSettings)
  detach(scene, eid, Animator)
}

/** Whether an entity has a clip that loops, or that has not reached its end. */
export function isPlaying(world: World, eid: EntityId): boolean {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { Animator, members } = animatorFeature(scene)
  const keys = has(members, slot) && findKeys(libraryOf(scene), Animator.clip, slot)
  if (!keys) return false
  return (
    Animator.loop[slot] === 1 ||
    (Animator.speed[slot] < 0 ? Animator.time[slot] > 0 : Animator.time[slot] < keys.duration)
  )
}

/** The animation system alone: advances every `playClip` by `dt` seconds, and writes the local poses. */
export function updateAnimations(world: World, dt: number): void {
  checkNotNegative('dt', dt)
  const scene = sceneOf(world)
  runAnimations(scene, animatorFeature(scene).animators, dt)
}
