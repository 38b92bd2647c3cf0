/** Poses as the Animator's lists hold them: ten numbers for each node. */
import type { EntityId } from 'bitecs'
import { thaw } from '../../../scene/hierarchy/freezing.js'
import { loadPose } from '../../../scene/poses/local-pose.js'
import { createPose } from '../../../scene/state/pose.js'
import type { Scene } from '../../../scene/state/scene.js'
import { storeVector } from '../../../storage/access.js'
import { has } from '../../../storage/slot-set.js'
import { FIRST_ROWS } from '../kernels/program.js'
import { gapBetween, lengthOf, reportJump } from '../keys/jumps.js'
import { ROTATION } from '../keys/keys.js'
import type { AnimatorColumns } from './columns.js'

/** A part that a cut moves by less than this share of its size has not jumped. */
const ROUNDING = 1e-5

const pose = /* @__PURE__ */ createPose()
const value = new Float64Array(4)

/** The path that a number of a list of poses belongs to. */
export function pathAt(index: number): number {
  return Number(index % 10 >= 3) + Number(index % 10 >= 7)
}

function loadPart(out: Float64Array, poses: readonly number[], node: number, path: number): Float64Array {
  for (let i = 0; i < (path === ROTATION ? 4 : 3); i++) out[i] = poses[10 * node + FIRST_ROWS[path] + i]
  return out
}

function storePart(scene: Scene, slot: number, path: number, part: Float64Array): void {
  const { Position, Rotation, Scale, active } = scene.columns
  storeVector([Position, Rotation, Scale][path], slot, part)
  if (path === ROTATION) Rotation.w[slot] = part[3]
  if (!has(active, slot)) thaw(scene, slot)
}

/** Puts every part that the animator drives back in its rest pose. */
export function restore(scene: Scene, { nodes, paths, rest }: AnimatorColumns, slot: number): void {
  for (const [node, eid] of nodes[slot].entries()) {
    for (let path = 0; path < 3 && eid !== 0; path++) {
      if (paths[slot][node] & (1 << path))
        storePart(scene, eid & scene.columns.idMask, path, loadPart(value, rest[slot], node, path))
    }
    paths[slot][node] = 0
  }
}

/** Ten numbers for each entity, with the identity for 0. */
export function posesOf(scene: Scene, nodes: readonly EntityId[]): number[] {
  const poses: number[] = []
  const { position: p, rotation: q, scale: s } = pose
  for (const eid of nodes) {
    if (eid === 0) poses.push(0, 0, 0, 0, 0, 0, 1, 1, 1, 1)
    else {
      loadPose(pose, scene, eid & scene.columns.idMask)
      poses.push(p[0], p[1], p[2], q[0], q[1], q[2], q[3], s[0], s[1], s[2])
    }
  }
  return poses
}

/** Runs `change`, and tells a fixed step which parts of the nodes' poses it made jump. */
export function reportingJumps(scene: Scene, nodes: readonly EntityId[], change: () => void): void {
  const { jumping } = scene.hooks
  const before = jumping ? posesOf(scene, nodes) : []
  change()
  if (!jumping) return
  const now = posesOf(scene, nodes)
  for (const [node, eid] of nodes.entries()) {
    for (let path = 0; path < 3; path++) {
      const [from, to] = [before, now].map((poses) => loadPart(new Float64Array(4), poses, node, path))
      if (gapBetween(from, to, path) > ROUNDING * lengthOf(to))
        reportJump(scene, eid & scene.columns.idMask, path)
    }
  }
}
