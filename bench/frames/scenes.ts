/** The scenes as plain data, which each contender builds in its own way. */
import { createRandom, randomUnit, randomVector, shuffleIds } from '../harness/random'

export interface SceneNode {
  /** The entity id, and the index in a contender's columns. */
  id: number
  /** The parent's id, or 0. */
  parent: number
  position: number[]
  rotation: number[]
  /** A spin's angular velocity, or a joint's unit axis. */
  axis: number[]
  /** Where a tween ends. */
  target: number[]
  isStatic: boolean
}

export interface Scene {
  /** Parents first. */
  nodes: SceneNode[]
  motion: 'spin' | 'joint' | 'slerp'
  /** The number of entities, with a transform or not. */
  entities: number
  capacity: number
}

export const STEP = 1 / 60
export const JOINT_VELOCITY = 0.7
/** Long enough that no tween ends while it is timed. */
export const TWEEN_SECONDS = 600

/** `parentOf` gives the index within a group of a node's parent. */
function groups(
  count: number,
  size: number,
  parentOf: (index: number, random: () => number) => number,
  reach = 1,
): Scene {
  const random = createRandom(1)
  const nodes = Array.from({ length: count }, (_, i): SceneNode => {
    const index = i % size
    return {
      id: i + 1,
      parent: index === 0 ? 0 : i + 1 - index + parentOf(index, random),
      position: randomVector(random, reach),
      rotation: randomUnit(random, 4),
      axis: randomUnit(random, 3),
      target: randomUnit(random, 4),
      isStatic: false,
    }
  })
  return { nodes, motion: 'spin', entities: count, capacity: count }
}

const trees = (count: number): Scene => groups(count, 50, (index, random) => Math.floor(index * random()))

function shuffled(scene: Scene): Scene {
  const entities = 2 * scene.entities
  const newId = [0, ...shuffleIds(createRandom(2), entities)]
  const nodes = scene.nodes.map((node) => ({ ...node, id: newId[node.id], parent: newId[node.parent] }))
  return { ...scene, nodes, entities, capacity: entities }
}

function mostlyStatic(scene: Scene): Scene {
  return {
    ...scene,
    nodes: scene.nodes.map((node, i) => ({ ...node, isStatic: Math.floor(i / 50) % 10 !== 0 })),
  }
}

export const SCENES = {
  trees: () => trees(100_000),
  flat: () => groups(100_000, 1, () => 0),
  chains: () => groups(100_000, 2500, (index) => index - 1, 0.02),
  arms: (): Scene => ({ ...groups(90_000, 6, (index) => index - 1), motion: 'joint' }),
  slerping: (): Scene => ({ ...trees(100_000), motion: 'slerp' }),
  shuffled: () => shuffled(trees(100_000)),
  mostlyStatic: () => mostlyStatic(trees(100_000)),
  thousand: () => trees(1000),
  roomy: (): Scene => ({ ...trees(1000), capacity: 1_000_000 }),
  million: () => trees(1_000_000),
} satisfies Record<string, () => Scene>

export type SceneName = keyof typeof SCENES

/** A scene built by one library. */
export interface Contender {
  frame(dt: number): void
  worldMatrix(id: number): ArrayLike<number>
}

/** Some world matrices after a few frames, to check contenders against each other. */
export function sampleMatrices(scene: Scene, contender: Contender): number[] {
  for (const dt of [STEP, 1, 0.25]) contender.frame(dt)
  const moving = scene.nodes.filter((node, i) => !node.isStatic && i % 97 === 0)
  return moving.flatMap((node) => Array.from(contender.worldMatrix(node.id)))
}

/** Scenes are a few units across, and every contender but three.js rounds to single precision. */
export const TOLERANCE = 2e-4
