/** Splits what a clip does to the root-motion node into a motion of the model and a pose that stays in place. */

import type { EntityId } from 'bitecs'
import {
  identityMatrix,
  invert,
  mirrors,
  multiplyMatrices,
  transformPoint,
  transformVector,
} from '#core/math/matrix.js'
import { conjugate, fromTurn, multiply } from '#core/math/quaternion.js'
import { twistOf } from '#core/math/swing-twist.js'
import { copy, normalize, subtract } from '#core/math/vector.js'
import { currentParent } from '../../../scene/hierarchy/direct-writes.js'
import { loadPose } from '../../../scene/poses/local-pose.js'
import { poseMatrix } from '../../../scene/poses/world-frame.js'
import { createPose, type Pose } from '../../../scene/state/pose.js'
import type { Scene } from '../../../scene/state/scene.js'
import { type Keys, ROTATION, type Track } from '../keys/keys.js'
import { FIRST_FRAME, sample, seekClock } from '../keys/sampling.js'
import type { Voice } from '../playback/voices.js'

export interface RootTracks {
  readonly translation: Track | null
  readonly rotation: Track | null
}

/** From the space of the node's parent to that of the model, and back. */
const toModel = new Float64Array(16)
const toParent = new Float64Array(16)
/** The model's y axis in the parent's space, reversed by a mirror so that turns about the two agree. */
const up = new Float64Array(3)
/** Where the node is in a clip that does not move it. */
const place = new Float64Array(3)
const matrix = new Float64Array(16)
const pose = /* @__PURE__ */ createPose()
const first = new Float64Array(4)
const now = new Float64Array(4)
const turn = new Float64Array(4)

/** Prepares the functions below for a node of the model at `slot`. False if a scale of 0 lies between the two. */
export function enterRootSpace(scene: Scene, slot: number, node: number, rest: Pose): boolean {
  identityMatrix(toModel)
  for (let at = currentParent(scene, node); at !== 0 && at !== slot; at = currentParent(scene, at)) {
    poseMatrix(matrix, loadPose(pose, scene, at))
    copy(toModel, multiplyMatrices(matrix, matrix, toModel), 16)
  }
  if (!invert(toParent, toModel)) return false
  const sign = mirrors(toModel) ? -1 : 1
  for (let i = 0; i < 3; i++) up[i] = sign * toParent[4 + i]
  copy(place, rest.position, 3)
  return normalize(up)
}

const known = /* @__PURE__ */ new WeakMap<Keys, RootTracks[]>()

function listTracksByLane(keys: Keys): RootTracks[] {
  const lanes = keys.order.map((): { translation: Track | null; rotation: Track | null } => ({
    translation: null,
    rotation: null,
  }))
  for (const track of keys.tracks)
    if (track.path <= ROTATION)
      lanes[track.lane][track.path === ROTATION ? 'rotation' : 'translation'] = track
  known.set(keys, lanes)
  return lanes
}

/** Null if the voice neither moves nor turns the node. */
export function findRootTracks(voice: Voice, node: EntityId): RootTracks | null {
  const { keys } = voice
  for (let lane = 0; keys && lane < keys.order.length; lane++) {
    if (voice.entityOf(keys.order[lane]) !== node) continue
    const tracks = (known.get(keys) ?? listTracksByLane(keys))[lane]
    return tracks.translation || tracks.rotation ? tracks : null
  }
  return null
}

export function sampleAt(out: Float64Array, track: Track, time: Float64Array): Float64Array {
  seekClock(track.clock, time, 0)
  return sample(out, track)
}

/** Leaves in `turn` how far the node has turned about the model's y since the first frame. */
function measureTurn(rotation: Track, time: Float64Array): void {
  conjugate(first, sampleAt(first, rotation, FIRST_FRAME))
  twistOf(turn, multiply(now, sampleAt(now, rotation, time), first), up)
}

/** The motion of the model that carries the node from its place and heading in the first frame to those at `time[0]`. */
export function loadMotionAt(
  out: Float64Array,
  { translation, rotation }: RootTracks,
  time: Float64Array,
): Float64Array {
  turn[3] = 0
  if (rotation) measureTurn(rotation, time)
  transformPoint(first, toModel, translation ? sampleAt(first, translation, FIRST_FRAME) : place)
  transformPoint(now, toModel, translation ? sampleAt(now, translation, time) : place)
  const cosine = Math.cos(turn[3])
  const sine = Math.sin(turn[3])
  out[0] = now[0] - cosine * first[0] - sine * first[2]
  out[1] = now[2] - cosine * first[2] + sine * first[0]
  out[2] = turn[3]
  return out
}

/** Takes that motion out of `sampled`, which holds the tracks' values at `time[0]`. */
export function removeMotion(sampled: Pose, { translation, rotation }: RootTracks, time: Float64Array): void {
  if (translation) {
    transformVector(now, toModel, subtract(now, sampled.position, sampleAt(first, translation, FIRST_FRAME)))
    now[1] = 0
    subtract(sampled.position, sampled.position, transformVector(now, toParent, now))
  }
  if (!rotation) return
  measureTurn(rotation, time)
  multiply(sampled.rotation, conjugate(now, fromTurn(now, turn)), sampled.rotation)
}
