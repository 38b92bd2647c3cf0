/**
 * Sorts the graph into batches. A level has its frames first, parents before children, and then the
 * jobs of each kind in turn. A frame lies a level above the jobs that move it.
 */
import { has, nextMember, type SlotSet } from '../../storage/slot-set.js'
import { claimsOf } from '../joints/claims.js'
import { jointColumns } from '../joints/component.js'
import { independentJoint } from '../joints/value.js'
import { FRAME, type Graph, JOB, nodeOf, pushNeeds, slotOfNode, typeOfNode } from './graph.js'

/** The type of a batch of frames with joints among them whose values a constraint has just changed. */
const UNPOSED_FRAME = -1

/** Its lists are never shortened, so that planning again makes no garbage. */
export interface Plan {
  /** Where its half of each kind's queue starts. That of the frames' queue starts at twice this. */
  readonly offset: number
  /** For each batch: its type, and where it starts and ends in that type's queue. */
  readonly batches: number[]
  batchEnd: number
  /** Every node after those that it needs, and the parent and the independent joint that its slot had. */
  readonly nodes: number[]
  readonly parents: number[]
  readonly joints: number[]
  nodeCount: number
  /** `scene.shape` when the plan was last known to hold. */
  shape: number
  isStale: boolean
  hasCycle: boolean
  /** A member had no transform, so the plan does not outlast a change of shape. */
  isPartial: boolean
  readsFrames: boolean
  movesJoints: boolean
}

export function createPlan(offset: number): Plan {
  return {
    offset,
    batches: [],
    batchEnd: 0,
    nodes: [],
    parents: [],
    joints: [],
    nodeCount: 0,
    shape: 0,
    isStale: true,
    hasCycle: false,
    isPartial: false,
    readsFrames: false,
    movesJoints: false,
  }
}

export interface Planner {
  readonly graph: Graph
  /** By type and slot: a node's level from 1 on, `OPEN`, or 0. All are 0 between two plannings. */
  readonly levels: Int32Array[]
  readonly frameQueue: Int32Array
}

/** Marks a node that waits for those that it needs. */
const OPEN = -1

/** The nodes that run through all their levels before the next ones start, so that their columns stay in the cache. */
const TILE = 4096

/** By level and type: how many nodes the batch has, and then where its next one goes. */
const cursors: number[] = []
/** By type, how far its queue is filled. */
const filled: number[] = []

/** Gives `root` and all that it needs their levels, depth first and without recursion. Returns its own. */
function assignLevels({ graph, levels }: Planner, plan: Plan, root: number): number {
  const { stack } = graph
  stack[0] = root
  for (graph.size = 1; graph.size > 0; ) {
    const base = graph.size
    const node = stack[base - 1]
    const own = levels[typeOfNode(node)]
    if (own[slotOfNode(node)] > 0) {
      graph.size--
      continue
    }
    pushNeeds(graph, node)
    let level = 1
    let waiting = base
    for (let i = base; i < graph.size; i++) {
      const need = stack[i]
      const below = levels[typeOfNode(need)][slotOfNode(need)]
      if (below === 0) stack[waiting++] = need
      else if (below === OPEN) plan.hasCycle = true
      else level = Math.max(level, typeOfNode(need) >= JOB && typeOfNode(node) < JOB ? below + 1 : below)
    }
    own[slotOfNode(node)] = waiting > base ? OPEN : level
    graph.size = waiting > base ? waiting : base - 1
    if (waiting === base) plan.nodes[plan.nodeCount++] = node
  }
  return levels[typeOfNode(root)][slotOfNode(root)]
}

/** Whether a plan for the newcomers in `only`, or for all, has this job. */
function hasJob({ kinds }: Graph, slot: number, type: number, only: SlotSet | null): boolean {
  return only === null || (has(only, slot) && kinds[type - JOB].isMemoryless?.(slot) === true)
}

/** Visits every job, and returns the highest level. */
function visitJobs(planner: Planner, plan: Plan, only: SlotSet | null): number {
  const { graph } = planner
  let top = 0
  for (let type = JOB; type < JOB + graph.kinds.length; type++) {
    const { members, prepare, readsFrames, movesJoints } = graph.kinds[type - JOB]
    const candidates = only ?? members
    for (let slot = nextMember(candidates, 0); slot; slot = nextMember(candidates, slot)) {
      if (!has(members, slot) || !hasJob(graph, slot, type, only)) continue
      if (!has(graph.scene.columns.transforms, slot)) plan.isPartial = true
      else if (!prepare || prepare(slot)) {
        top = Math.max(top, assignLevels(planner, plan, nodeOf(slot, type)))
        if (readsFrames) plan.readsFrames = true
        if (movesJoints) plan.movesJoints = true
      }
    }
  }
  return top
}

/** The index in `cursors` of the batch of `node`, or -1 if it is not to be run. Places go with the frames. */
function batchOf({ graph, levels }: Planner, plan: Plan, node: number, only: SlotSet | null): number {
  const slot = slotOfNode(node)
  const type = typeOfNode(node)
  if (type < JOB ? !plan.readsFrames : !hasJob(graph, slot, type, only)) return -1
  return (levels[type][slot] - 1) * levels.length + (type < JOB ? FRAME : type)
}

/** Queues the nodes from `from` up to `to` by a counting sort, which keeps the order within a batch. */
function queueTile(planner: Planner, plan: Plan, from: number, to: number, only: SlotSet | null): void {
  const { graph, levels, frameQueue } = planner
  const { nodes, batches } = plan
  let lowest = cursors.length
  let highest = -1
  for (let i = from; i < to; i++) {
    const batch = batchOf(planner, plan, nodes[i], only)
    if (batch < 0) continue
    cursors[batch]++
    lowest = Math.min(lowest, batch)
    highest = Math.max(highest, batch)
  }
  for (let batch = lowest; batch <= highest; batch++) {
    const type = batch % levels.length
    const size = cursors[batch]
    if (size === 0) continue
    batches[plan.batchEnd++] = type
    batches[plan.batchEnd++] = cursors[batch] = filled[type]
    batches[plan.batchEnd++] = filled[type] += size
  }
  for (let i = from; i < to; i++) {
    const slot = slotOfNode(nodes[i])
    const type = typeOfNode(nodes[i])
    const batch = batchOf(planner, plan, nodes[i], only)
    if (batch >= 0) (type < JOB ? frameQueue : graph.kinds[type - JOB].queue)[cursors[batch]++] = slot
    plan.parents[i] = graph.scene.columns.links.parent[slot]
    levels[type][slot] = 0
  }
  for (let batch = lowest; batch <= highest; batch++) cursors[batch] = 0
}

function fillQueues(planner: Planner, plan: Plan, top: number, only: SlotSet | null): void {
  const types = planner.levels.length
  for (let batch = 0; batch < top * types; batch++) cursors[batch] = 0
  for (let type = 0; type < types; type++) filled[type] = type === FRAME ? 2 * plan.offset : plan.offset
  for (let from = 0; from < plan.nodeCount; from += TILE)
    queueTile(planner, plan, from, Math.min(from + TILE, plan.nodeCount), only)
}

function noteJoints({ graph, frameQueue }: Planner, plan: Plan): void {
  const { nodes, batches } = plan
  const columns = jointColumns(graph.scene)
  const claims = claimsOf(graph.scene)
  for (let i = 0; i < plan.nodeCount; i++) plan.joints[i] = independentJoint(columns, slotOfNode(nodes[i]))
  for (let i = 0; i < plan.batchEnd; i += 3) {
    for (let entry = batches[i + 1]; batches[i] === FRAME && entry < batches[i + 2]; entry++)
      if (claims[independentJoint(columns, frameQueue[entry])] > 0) batches[i] = UNPOSED_FRAME
  }
}

/** Plans every job or, given `only`, the memoryless ones of those slots. A cycle is cut where it is found. */
export function makePlan(planner: Planner, plan: Plan, only: SlotSet | null): void {
  plan.nodeCount = plan.batchEnd = 0
  plan.hasCycle = plan.isPartial = plan.readsFrames = plan.movesJoints = false
  fillQueues(planner, plan, visitJobs(planner, plan, only), only)
  if (plan.movesJoints) noteJoints(planner, plan)
  plan.shape = planner.graph.scene.shape
  plan.isStale = false
}

/** Whether no edit has touched what the plan rests on. Entities that come and go elsewhere leave it alone. */
export function stillHolds({ scene }: Graph, plan: Plan): boolean {
  const { nodes, parents, joints, nodeCount } = plan
  if (plan.isStale) return false
  if (plan.shape !== scene.shape) {
    const { parent } = scene.columns.links
    if (plan.isPartial) return false
    for (let i = 0; i < nodeCount; i++) if (parent[slotOfNode(nodes[i])] !== parents[i]) return false
    plan.shape = scene.shape
  }
  if (!plan.movesJoints) return true
  // Nothing counts the changes to joints and mimics, which decide what a chain moves.
  const columns = jointColumns(scene)
  for (let i = 0; i < nodeCount; i++)
    if (independentJoint(columns, slotOfNode(nodes[i])) !== joints[i]) return false
  return true
}
