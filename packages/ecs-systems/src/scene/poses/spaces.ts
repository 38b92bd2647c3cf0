import type { EntityId, World } from 'bitecs'
import { readDirection, readPairOrVector, write } from '#core/arguments.js'
import { checkChoice } from '#core/checks.js'
import { identityMatrix, transformPoint, transformVector } from '#core/math/matrix.js'
import { normalize } from '#core/math/vector.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { createPose } from '../state/pose.js'
import { type Scene, sceneOf } from '../state/scene.js'
import { sceneSlot } from '../state/slots.js'
import { loadWorldMatrix } from './climb.js'
import { loadPose } from './local-pose.js'
import { flattened, invertFrame, loadParentMatrix, poseMatrix } from './world-frame.js'

/** An entity's own axes, its parent's, or the world's. */
export type Space = 'local' | 'parent' | 'world'

export const LOCAL = 0
export const PARENT = 1
export const WORLD = 2
const SPACES: readonly Space[] = ['local', 'parent', 'world']

export function spaceCode(name: string, space: Space): number {
  if (space === 'parent') return PARENT
  if (space === 'world') return WORLD
  return space === 'local' ? LOCAL : checkChoice(name, space, SPACES)
}

const pose = /* @__PURE__ */ createPose()
const outwards = /* @__PURE__ */ new Float64Array(16)
const other = /* @__PURE__ */ new Float64Array(16)
const vector = /* @__PURE__ */ new Float64Array(3)

/** The matrix between two spaces of `slot`, in scratch that the next call overwrites. */
export function spaceChange(scene: Scene, slot: number, from: number, to: number): Float64Array {
  if (from === to) return identityMatrix(outwards)
  if (from !== LOCAL && to !== LOCAL) loadParentMatrix(outwards, scene, slot)
  else if (from === WORLD || to === WORLD) loadWorldMatrix(outwards, scene, slot)
  else poseMatrix(outwards, loadPose(pose, scene, slot))
  return from < to ? outwards : invertFrame(other, outwards, scene, slot)
}

function checkedChange(world: World, eid: EntityId, from: Space, to: Space): Float64Array {
  const scene = sceneOf(world)
  return spaceChange(scene, sceneSlot(scene, eid), spaceCode('from', from), spaceCode('to', to))
}

/**
 * Gives a point in another of the entity's spaces. `[x, y]` has a z of 0.
 *
 * @throws RangeError if the way leads into a space that has a scale of zero.
 */
export function convertPoint<Out extends Numbers>(
  out: Out,
  world: World,
  eid: EntityId,
  point: ReadonlyNumbers,
  from: Space,
  to: Space,
): Out {
  const change = checkedChange(world, eid, from, to)
  readPairOrVector(vector, 'point', point)
  return write(out, transformPoint(vector, change, vector), 3)
}

/** Gives an offset or a velocity in another of the entity's spaces: turned and scaled, but not moved. `[x, y]` has a z of 0. */
export function convertVector<Out extends Numbers>(
  out: Out,
  world: World,
  eid: EntityId,
  v: ReadonlyNumbers,
  from: Space,
  to: Space,
): Out {
  const change = checkedChange(world, eid, from, to)
  readPairOrVector(vector, 'v', v)
  return write(out, transformVector(vector, change, vector), 3)
}

/**
 * Gives a direction in another of the entity's spaces, with length 1.
 *
 * @throws RangeError if `direction` is zero, or a scale of zero makes it so.
 */
export function convertDirection<Out extends Numbers>(
  out: Out,
  world: World,
  eid: EntityId,
  direction: ReadonlyNumbers,
  from: Space,
  to: Space,
): Out {
  const change = checkedChange(world, eid, from, to)
  if (!normalize(transformVector(vector, change, readDirection(vector, 'direction', direction))))
    throw flattened(eid)
  return write(out, vector, 3)
}
