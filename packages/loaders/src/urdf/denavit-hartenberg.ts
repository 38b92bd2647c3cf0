import type { EntityId, World } from 'bitecs'
import { checkChoice, checkFinite, reject } from '#core/checks.js'
import { toQuat } from '#core/euler.js'
import { addJoint, type JointType } from '#ecs/features/joints/joint.js'
import { spawnBatch } from '#ecs/scene/transforms/batch.js'
import { addTransform } from '#ecs/scene/transforms/transform.js'

/** One row of a Denavit-Hartenberg table. The joint's value adds to `theta`, or to `d` if it is prismatic. */
export interface DhRow {
  /** The length along x: 0 unless given. */
  a?: number
  /** The twist about x, in radians: 0 unless given. */
  alpha?: number
  /** The offset along z: 0 unless given. */
  d?: number
  /** The angle about z, in radians: 0 unless given. */
  theta?: number
  /** `'revolute'` unless given. */
  type?: JointType
  /** The lowest value: no limit unless given. */
  min?: number
  /** The highest value: no limit unless given. */
  max?: number
}

/** The entities that `spawnDh` made. */
export interface SpawnedDh {
  root: EntityId
  /** The frame of each row, which also holds its joint. */
  joints: EntityId[]
  /** The last of them. */
  tip: EntityId
}

/**
 * Adds an arm from Denavit-Hartenberg rows.
 *
 * @param convention - `'standard'` is `Rz(θ)·Tz(d)·Tx(a)·Rx(α)`. `'modified'` is Craig's `Rx(α)·Tx(a)·Rz(θ)·Tz(d)`.
 * @throws RangeError if a row is not valid, or the entities do not fit the capacity. The world is then as it was.
 */
export function spawnDh(
  world: World,
  rows: readonly DhRow[],
  convention: 'standard' | 'modified' = 'standard',
): SpawnedDh {
  const modified = checkChoice('convention', convention, ['standard', 'modified']) === 1
  if (!(rows?.length > 0)) reject('rows', 'a list of at least one row', rows)
  const frames = rows.map(({ a = 0, alpha = 0, d = 0, theta = 0 }, i) => {
    for (const [name, value] of Object.entries({ a, alpha, d, theta }))
      checkFinite(`rows[${i}].${name}`, value)
    if (!modified) {
      const position = [a * Math.cos(theta), a * Math.sin(theta), d]
      return { position, rotation: toQuat([], [theta, alpha, 0], 'ZXZ'), point: [0, 0, 0], axis: [0, 0, 1] }
    }
    const axis = [0, -Math.sin(alpha), Math.cos(alpha)]
    const position = [a, d * axis[1], d * axis[2]]
    return { position, rotation: toQuat([], [alpha, theta, 0], 'XZX'), point: position, axis }
  })
  return spawnBatch(world, rows.length + 1, (ids) => {
    addTransform(world, ids[0])
    for (const [i, { position, rotation, point, axis }] of frames.entries()) {
      const { type, min, max } = rows[i]
      addTransform(world, ids[i + 1], { parent: ids[i], position, rotation })
      addJoint(world, ids[i + 1], { type, point, axis, min, max })
    }
    return { root: ids[0], joints: ids.slice(1), tip: ids[rows.length] }
  })
}
