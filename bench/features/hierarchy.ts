/** A hierarchy of plain data, built in the plugin and as a gl-matrix loop. A scene adds what moves it. */
import { addEntity, createWorld, type World } from 'bitecs'
import { addTransform, installTransforms, updateTransforms } from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import type { SceneNode } from '../frames/scenes'
import type { Entrant } from './scene'

/** The matrices of every 97th node. */
export function pickMatrices(nodes: readonly SceneNode[], matrices: ArrayLike<number>): number[] {
  const picked = nodes.filter((_, i) => i % 97 === 0)
  return picked.flatMap(({ id }) => Array.from({ length: 16 }, (_, i) => matrices[16 * id + i]))
}

/** `spare` is the room for entities that the scene adds. */
export function spawnNodes(nodes: readonly SceneNode[], spare = 0): Entrant & { world: World } {
  const world = createWorld()
  const { WorldMatrix } = installTransforms(world, { capacity: nodes.length + spare, backend: 'simd' })
  for (const { parent, position, rotation } of nodes)
    addTransform(world, addEntity(world), { parent: parent || null, position, rotation })
  return {
    world,
    frame: (dt) => updateTransforms(world, dt),
    results: () => pickMatrices(nodes, WorldMatrix.data),
  }
}

/** One array that holds `size` numbers for each id. */
export function pack(
  nodes: readonly SceneNode[],
  size: number,
  numbersOf: (node: SceneNode) => readonly number[],
): Float32Array {
  const packed = new Float32Array(size * (nodes.length + 1))
  for (const node of nodes) packed.set(numbersOf(node), size * node.id)
  return packed
}

export function loadVector(out: vec3, packed: Float32Array, index: number): vec3 {
  return vec3.set(out, packed[3 * index], packed[3 * index + 1], packed[3 * index + 2])
}

export function loadQuat(out: quat, packed: Float32Array, index: number): quat {
  return quat.set(out, packed[4 * index], packed[4 * index + 1], packed[4 * index + 2], packed[4 * index + 3])
}

export function storeQuat(packed: Float32Array, index: number, q: quat): void {
  for (let i = 0; i < 4; i++) packed[4 * index + i] = q[i]
}

/** What a scene's gl-matrix code changes in place. Its parent's world matrix is already of this frame. */
export interface LoopNode {
  id: number
  parent: number
  position: vec3
  rotation: quat
}

export interface Loop extends Entrant {
  /** The world matrix of each id. That of 0 is the identity. */
  matrices: mat4[]
  /** The local rotations that each frame starts from. */
  rotations: Float32Array
}

/** One pass, parents first, that allocates nothing. */
export function createLoop(nodes: readonly SceneNode[], move: (node: LoopNode, dt: number) => void): Loop {
  const positions = pack(nodes, 3, (node) => node.position)
  const rotations = pack(nodes, 4, (node) => node.rotation)
  const scales = pack(nodes, 3, () => [1, 1, 1])
  const parents = Int32Array.from([0, ...nodes.map((node) => node.parent)])
  const data = new Float32Array(16 * parents.length)
  const matrices = Array.from(parents, (_, id) => mat4.identity(data.subarray(16 * id, 16 * id + 16)))
  const [position, rotation, scale, local] = [vec3.create(), quat.create(), vec3.create(), mat4.create()]
  const node: LoopNode = { id: 0, parent: 0, position, rotation }
  return {
    matrices,
    rotations,
    frame(dt) {
      for (let id = 1; id < parents.length; id++) {
        node.id = id
        node.parent = parents[id]
        loadVector(position, positions, id)
        loadQuat(rotation, rotations, id)
        move(node, dt)
        const out = node.parent === 0 ? matrices[id] : local
        mat4.fromRotationTranslationScale(out, rotation, position, loadVector(scale, scales, id))
        if (node.parent !== 0) mat4.multiply(matrices[id], matrices[node.parent], local)
      }
    },
    results: () => pickMatrices(nodes, data),
  }
}

const [step, axis] = [quat.create(), vec3.create()]

/** The turn that an angular velocity makes in `dt` seconds. The next call overwrites it. */
export function turnOf(velocity: vec3, dt: number): quat {
  const speed = Math.sqrt(vec3.squaredLength(velocity))
  return quat.setAxisAngle(step, vec3.scale(axis, velocity, 1 / speed), speed * dt)
}

/** Turns `rotation` in its own axes by the angular velocity that `velocities` has for `id`. */
export function spin(rotation: quat, velocities: Float32Array, id: number, dt: number): quat {
  return quat.normalize(
    rotation,
    quat.multiply(rotation, rotation, turnOf(loadVector(axis, velocities, id), dt)),
  )
}
