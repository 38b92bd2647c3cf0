/** Root motion: a node's travel leaves the pose, and moves the animator's entity. */
import type { EntityId, World } from 'bitecs'
import { write } from '#core/arguments.js'
import { checkRoom } from '#core/checks.js'
import { exp, multiply, rotate } from '#core/math/quaternion.js'
import { add, copy } from '#core/math/vector.js'
import type { Numbers } from '#core/types.js'
import { detach } from '../../../bitecs/entities.js'
import { entityAt } from '../../../bitecs/registry.js'
import { attachTracked } from '../../../bitecs/track.js'
import { currentParent } from '../../../scene/hierarchy/direct-writes.js'
import { defineComponent } from '../../../scene/poses/drivers.js'
import { loadPose, storePose } from '../../../scene/poses/local-pose.js'
import { ADJUSTS, OVERRIDES, SETS, type Traits } from '../../../scene/state/driver.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { createPose, POSITION, ROTATION } from '../../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { findSlot, sceneSlot } from '../../../scene/state/slots.js'
import { loadVector, storeQuat, storeVector } from '../../../storage/access.js'
import { createSlotSet, exclude, has, include, nextMember } from '../../../storage/slot-set.js'
import { finishPrograms } from '../kernels/kernels.js'
import type { AnimatorColumns } from '../playback/columns.js'
import type { Ownership } from '../playback/ownership.js'
import { hasJustFrozen } from '../playback/voice-time.js'
import type { AnimatorStep, VoiceListener } from '../playback/voices.js'
import {
  createRootMotionColumns,
  holdRecord,
  RECORD,
  type RootMotionColumns,
  reserveRecord,
} from './root-motion-columns.js'
import { enterRootSpace } from './root-node.js'
import { mixRootLayer, readRecord, writeRecord } from './root-pose.js'
import { measureTravel } from './root-travel.js'

/** It replaces what the animator gives the node, so the jumps of the clip's own tracks are not the node's. */
const ROOT_MOTION: Traits = {
  name: 'RootMotion',
  parts: POSITION | ROTATION,
  effect: OVERRIDES,
  allows: SETS | OVERRIDES | ADJUSTS,
  transient: true,
}

const pose = /* @__PURE__ */ createPose()
const motion = new Float64Array(3)
const shift = new Float64Array(3)
const turn = new Float64Array(4)

function clearMotion({ x, y, z, turnX, turnY, turnZ }: RootMotionColumns, slot: number): void {
  x[slot] = y[slot] = z[slot] = turnX[slot] = turnY[slot] = turnZ[slot] = 0
}

function loadTurn(RootMotion: RootMotionColumns, slot: number): Float64Array {
  turn[0] = RootMotion.turnX[slot]
  turn[1] = RootMotion.turnY[slot]
  turn[2] = RootMotion.turnZ[slot]
  return exp(turn, turn)
}

export const rootMotionFeature = /* @__PURE__ */ defineFeature((scene) => {
  const { slots } = scene.storage
  const RootMotion = createRootMotionColumns(slots)
  const members = createSlotSet(slots)
  /** By animator, its node as last seen; and by node, its animator. */
  const [nodes, holders] = [new Int32Array(slots), new Int32Array(slots)]
  /** The animators whose results wait for the poses to be written, and those of them that are to be moved. */
  const [waiting, moving] = [createSlotSet(slots), createSlotSet(slots)]
  /** The animators that have no root motion any more, and lose the component in the next update. */
  const ended = createSlotSet(slots)
  /** By animator, the pose for its node, and in the record's last number the parts that count. */
  const results = new Float64Array(RECORD * slots)

  function blank(slot: number): void {
    clearMotion(RootMotion, slot)
    RootMotion.reached[slot] = []
    RootMotion.held[slot] = []
    nodes[slot] = 0
    exclude(waiting, slot)
    exclude(ended, slot)
  }

  const tracked = defineComponent(scene, {
    name: 'RootMotion',
    component: RootMotion,
    members,
    driver: {
      traits: ROOT_MOTION,
      partsAt: (node) =>
        holders[node] && nodes[holders[node]] === entityAt(scene, node) ? ROOT_MOTION.parts : 0,
    },
    reset: blank,
    leave: blank,
  })
  return { RootMotion, members, tracked, nodes, holders, waiting, moving, ended, results }
})

type State = ReturnType<typeof rootMotionFeature>

/** What root motion needs of a world's animators. */
export interface Animated extends Pick<Ownership, 'ownerOf'> {
  readonly Animator: AnimatorColumns
}

function enlist(
  scene: Scene,
  { members, tracked, nodes, holders, ended }: State,
  slot: number,
  node: EntityId,
): void {
  if (!has(members, slot)) {
    tracked.reset(slot)
    attachTracked(scene, entityAt(scene, slot), tracked)
  }
  exclude(ended, slot)
  nodes[slot] = node
  holders[node & scene.columns.idMask] = slot
}

/** Takes `motion` from the entity's own space to its parent's. */
function noteMotion(scene: Scene, RootMotion: RootMotionColumns, slot: number): void {
  const { rotation, scale } = loadPose(pose, scene, slot)
  shift[0] = scale[0] * motion[0]
  shift[1] = 0
  shift[2] = scale[2] * motion[1]
  storeVector(RootMotion, slot, rotate(shift, rotation, shift))
  shift[0] = shift[2] = 0
  shift[1] = motion[2] - 2 * Math.PI * Math.round(motion[2] / (2 * Math.PI))
  if (scale[0] * scale[2] < 0) shift[1] = -shift[1]
  rotate(shift, rotation, shift)
  RootMotion.turnX[slot] = shift[0]
  RootMotion.turnY[slot] = shift[1]
  RootMotion.turnZ[slot] = shift[2]
}

/**
 * A step reads the poses above its node, up to the animator's entity. Whether a queued program has written one
 * yet is chance, and on threads a race, so the programs are finished first if a clip drives any.
 */
function awaitPosesAbove(scene: Scene, { ownerOf }: Animated, slot: number, node: number): void {
  let at = currentParent(scene, node)
  while (at !== 0 && at !== slot && !ownerOf(at)) at = currentParent(scene, at)
  if (ownerOf(at || slot)) finishPrograms(scene)
}

/** Works out a step's motion and the node's pose, which have to wait until the kernels have written theirs. */
function followStep(scene: Scene, state: State, animated: Animated, step: AnimatorStep): boolean {
  const { Animator } = animated
  const { RootMotion, results } = state
  const { slot, layers, layerCount } = step
  let top = layerCount - 1
  while (top >= 0 && layers[top].rootMotion === 0) top--
  const node = top < 0 ? 0 : layers[top].rootMotion
  const index = node && findSlot(scene, node) ? Animator.nodes[slot].indexOf(node) : -1
  if (index >= 0) {
    awaitPosesAbove(scene, animated, slot, node & scene.columns.idMask)
    readRecord(pose, Animator.rest[slot], 10 * index)
  }
  if (index < 0 || !enterRootSpace(scene, slot, node & scene.columns.idMask, pose)) {
    state.nodes[slot] = 0
    if (index < 0 && has(state.members, slot)) include(state.ended, slot)
    return false
  }
  enlist(scene, state, slot, node)
  if (layers[top].applyRootMotion) include(state.moving, slot)
  else exclude(state.moving, slot)
  for (let i = 0; i < layerCount; i++)
    if (hasJustFrozen(layers[i])) holdRecord(RootMotion.held[slot], RootMotion.reached[slot], layers[i].index)
  measureTravel(motion, step, node, RootMotion.held[slot])
  for (let i = 0; i < layerCount; i++)
    if (layers[i].covers(scene, node))
      mixRootLayer(pose, layers[i], node, RootMotion.reached[slot], RootMotion.held[slot])
  for (let i = 0; i < 3; i++) results[RECORD * slot + i] = pose.position[i]
  for (let i = 0; i < 4; i++) results[RECORD * slot + 3 + i] = pose.rotation[i]
  results[RECORD * slot + 7] = Animator.paths[slot][index]
  return true
}

function writeNodePose(scene: Scene, { nodes, results }: State, slot: number): void {
  const node = nodes[slot] & scene.columns.idMask
  const parts = results[RECORD * slot + 7]
  for (let i = 0; i < 3; i++) shift[i] = results[RECORD * slot + i]
  for (let i = 0; i < 4; i++) turn[i] = results[RECORD * slot + 3 + i]
  if (parts & POSITION) storeVector(scene.columns.Position, node, shift)
  if (parts & ROTATION) storeQuat(scene.columns.Rotation, node, turn)
}

function moveEntity(scene: Scene, RootMotion: RootMotionColumns, slot: number): void {
  loadVector(shift, RootMotion, slot)
  loadTurn(RootMotion, slot)
  const shifts = shift[0] !== 0 || shift[1] !== 0 || shift[2] !== 0
  const turns = turn[0] !== 0 || turn[1] !== 0 || turn[2] !== 0
  if (!shifts && !turns) return
  const { position, rotation } = loadPose(pose, scene, slot)
  add(position, position, shift)
  copy(rotation, multiply(turn, turn, rotation), 4)
  storePose(scene, slot, pose, (shifts ? POSITION : 0) | (turns ? ROTATION : 0))
}

function finishUpdate(scene: Scene, state: State): void {
  const { RootMotion, members, waiting } = state
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    if (has(waiting, slot)) {
      exclude(waiting, slot)
      writeNodePose(scene, state, slot)
      if (has(state.moving, slot)) moveEntity(scene, RootMotion, slot)
    } else if (has(state.ended, slot)) detach(scene, entityAt(scene, slot), RootMotion)
    else clearMotion(RootMotion, slot)
  }
}

/** The first fade with root motion may go on from the pose that the node has now. */
function startRootMotion(scene: Scene, state: State, slot: number, node: EntityId): void {
  const { RootMotion, members } = state
  const isFirst = !has(members, slot) || RootMotion.reached[slot].length === 0
  enlist(scene, state, slot, node)
  if (!isFirst) return
  const reached = RootMotion.reached[slot]
  writeRecord(reached, reserveRecord(reached, 0), loadPose(pose, scene, findSlot(scene, node)))
  reached[7] = 1
}

export function createRootMotionListener(scene: Scene, animated: Animated): VoiceListener {
  const state = rootMotionFeature(scene)
  const { RootMotion, members, nodes } = state

  /** A cut or a stop moves the node at once. */
  function reportJump(slot: number): void {
    const node = nodes[slot] && findSlot(scene, nodes[slot])
    if (node) scene.hooks.jumping?.(node, ROOT_MOTION.parts)
  }

  return {
    step(step) {
      if (!followStep(scene, state, animated, step)) return
      noteMotion(scene, RootMotion, step.slot)
      include(state.waiting, step.slot)
    },
    finish: () => finishUpdate(scene, state),
    posed(step) {
      reportJump(step.slot)
      if (followStep(scene, state, animated, step)) writeNodePose(scene, state, step.slot)
    },
    started(slot, { rootMotion }) {
      if (rootMotion !== 0) startRootMotion(scene, state, slot, rootMotion)
    },
    stopped(slot, layer, holds) {
      if (layer >= 0 || !has(members, slot)) return
      if (!holds) reportJump(slot)
      // The last motion can still be read until the next update, which removes the component.
      nodes[slot] = 0
      exclude(state.waiting, slot)
      include(state.ended, slot)
      RootMotion.reached[slot] = []
    },
  }
}

/**
 * Writes the root motion of the last update, in the space of the entity's parent: a shift to add to its
 * position, and a turn to put before its rotation. They are zero and the identity for an entity that had none.
 */
export function getRootMotion(outPosition: Numbers, outRotation: Numbers, world: World, eid: EntityId): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  checkRoom(outPosition, 3, 'outPosition')
  checkRoom(outRotation, 4, 'outRotation')
  const { RootMotion } = rootMotionFeature(scene)
  write(outPosition, loadVector(shift, RootMotion, slot), 3)
  write(outRotation, loadTurn(RootMotion, slot), 4)
}
