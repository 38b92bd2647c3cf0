/** Starts a clip on an animator without layers, which keeps all it needs in the `Animator`'s columns. */
import type { EntityId } from 'bitecs'
import { attachTracked } from '../../../bitecs/track.js'
import type { Scene } from '../../../scene/state/scene.js'
import { has } from '../../../storage/slot-set.js'
import { type BoundClip, nodeSlot } from '../clips/clip.js'
import { poseRigNow } from '../clips/rig.js'
import { type AnimatorColumns, reachSlot } from '../playback/columns.js'
import { playbackOf } from '../playback/playback.js'
import { pathAt, posesOf, reportingJumps, restore } from '../playback/pose-lists.js'
import { animatorFeature } from './component.js'
import type { PlaySettings } from './play-options.js'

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
  Animator.rest[slot] = now.map((x, i) => {
    const old = oldIndices[Math.floor(i / 10)]
    return old >= 0 && oldPaths[old] & (1 << pathAt(i)) ? Animator.rest[slot][10 * old + (i % 10)] : x
  })
  for (const old of oldIndices) now.push(0, 0, 0, 1, old)
  Animator.fromPose[slot] = now.slice()
  Animator.nodes[slot] = nodes
  Animator.paths[slot] = paths
}

export function startPlainClip(
  scene: Scene,
  eid: EntityId,
  clip: BoundClip,
  { loop, speed, fade, time, release, rootMotion, applyRootMotion }: PlaySettings,
): void {
  const { Animator, ClipSettings, members, animators, tracked, settings } = animatorFeature(scene)
  const slot = eid & scene.columns.idMask
  const playing = has(members, slot)
  reachSlot(Animator, slot)
  if (!playing) Animator.nodes[slot] = []
  // A cross-fade that is cut short fades on from the pose that it had reached.
  const runsOn = playing && fade > 0 && !(Animator.fadeElapsed[slot] < Animator.fade[slot])
  Animator.fromClip[slot] = runsOn ? Animator.clip[slot] : 0
  Animator.fromTime[slot] = Animator.time[slot]
  Animator.fromSpeed[slot] = Animator.speed[slot]
  Animator.fromLoop[slot] = Animator.loop[slot]
  Animator.clip[slot] = clip.keys.id
  Animator.time[slot] = time ?? (speed < 0 ? clip.duration : 0)
  Animator.speed[slot] = speed
  Animator.loop[slot] = loop ? 1 : 0
  Animator.fade[slot] = fade
  Animator.fadeElapsed[slot] = 0
  ClipSettings.fromRootNode[slot] = ClipSettings.rootNode[slot]
  ClipSettings.fromLeavesRoot[slot] = ClipSettings.leavesRoot[slot]
  ClipSettings.rootNode[slot] = clip.nodes.indexOf(rootMotion) + 1
  ClipSettings.leavesRoot[slot] = applyRootMotion ? 0 : 1
  ClipSettings.release[slot] = release ? 1 : 0
  ClipSettings.started[slot] = runsOn && ClipSettings.started[slot] & 1 ? 3 : 1
  if (fade > 0) {
    takeNodes(scene, Animator, slot, clip)
    // Now, so that the next update allocates nothing.
    playbackOf(scene, animators, slot)
  } else {
    const live = clip.nodes.filter((_, node) => nodeSlot(clip, node))
    reportingJumps(scene, [...Animator.nodes[slot], ...live], () => {
      restore(scene, Animator, slot)
      takeNodes(scene, Animator, slot, clip)
      const playback = playbackOf(scene, animators, slot)
      if (playback) poseRigNow(scene, playback.rig, Animator.time, slot)
    })
  }
  attachTracked(scene, eid, settings)
  attachTracked(scene, eid, tracked)
}
