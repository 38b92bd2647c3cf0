/**
 * What depends on what. A node is a slot with a type: its frame, its place, or the job that one kind of
 * constraint does for it. Edges are worked out when they are asked for, so they are never out of date.
 */
import { POSITION, WHOLE_POSE } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { parentSlot } from '../../scene/state/slots.js'
import { has } from '../../storage/slot-set.js'
import type { Constraint, Needs } from './constraint.js'

export const FRAME = 0
export const PLACE = 1
/** The type of the jobs of `kinds[i]` is `JOB + i`. */
export const JOB = 2

export const nodeOf = (slot: number, type: number): number => (slot << 4) | type
export const slotOfNode = (node: number): number => node >> 4
export const typeOfNode = (node: number): number => node & 15

export interface Graph extends Needs {
  readonly scene: Scene
  /** In the order of their stages. */
  readonly kinds: Constraint[]
  /** The nodes that a walk has yet to visit are the first `size` of these. */
  readonly stack: number[]
  size: number
}

function pushNode(graph: Graph, slot: number, type: number): void {
  if (slot !== 0) graph.stack[graph.size++] = nodeOf(slot, type)
}

export function createGraph(scene: Scene): Graph {
  const graph: Graph = {
    scene,
    kinds: [],
    stack: [],
    size: 0,
    frame: (slot) => pushNode(graph, slot, FRAME),
    place: (slot) => pushNode(graph, slot, PLACE),
  }
  return graph
}

/** Pushes the jobs, of the first `count` kinds, that change `parts` of the pose of `slot`. */
function pushMovers(graph: Graph, slot: number, parts: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const kind = graph.kinds[i]
    if (!(kind.parts & parts)) continue
    if (kind.moverOf) pushNode(graph, kind.moverOf(slot), JOB + i)
    else if (has(kind.members, slot)) pushNode(graph, slot, JOB + i)
  }
}

/** Pushes the nodes that `node` depends on directly. */
export function pushNeeds(graph: Graph, node: number): void {
  const slot = slotOfNode(node)
  const type = typeOfNode(node)
  if (type < JOB) {
    pushNode(graph, parentSlot(graph.scene.columns, slot), FRAME)
    pushMovers(graph, slot, type === PLACE ? POSITION : WHOLE_POSE, graph.kinds.length)
    return
  }
  const kind = graph.kinds[type - JOB]
  kind.listNeeds?.(slot, graph)
  if (!kind.moverOf) pushMovers(graph, slot, WHOLE_POSE, type - JOB)
}

/** Whether `start` depends, however indirectly, on a node that `isSource` picks. */
export function reaches(graph: Graph, start: number, isSource: (node: number) => boolean): boolean {
  const seen = new Set<number>()
  graph.size = 0
  pushNeeds(graph, start)
  while (graph.size > 0) {
    const node = graph.stack[--graph.size]
    if (seen.has(node)) continue
    if (isSource(node)) return true
    seen.add(node)
    pushNeeds(graph, node)
  }
  return false
}
