/** Runs constraints in the order that their dependencies need, so that none lags a frame behind. */
import type { World } from 'bitecs'
import { checkNotNegative } from '#core/checks.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { defineFeature } from '../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { nextMember } from '../../storage/slot-set.js'
import { jointFeature, runJoints } from '../joints/component.js'
import type { Constraint } from './constraint.js'
import { checkTargetWrites, wouldLoop, wouldLoopAsMimic } from './cycles.js'
import { evaluateFrames, framesOf } from './frames.js'
import { createGraph, FRAME, type Graph, JOB } from './graph.js'
import { createPlan, makePlan, type Plan, stillHolds } from './plan.js'

const scheduleOf = /* @__PURE__ */ defineFeature((scene) => {
  const { slots } = scene.storage
  const graph = createGraph(scene)
  scene.systems.constraints = runConstraints
  scene.systems.startConstraints = startConstraints
  scene.hooks.settleNewcomers = () => settleNewcomers(scene)
  scene.hooks.closesLoop = (slot, parent) => wouldLoop(graph, slot, parent)
  jointFeature(scene).closesLoop = (slot, source) => wouldLoopAsMimic(graph, slot, source)
  return {
    graph,
    levels: Array.from({ length: JOB }, () => new Int32Array(slots)),
    frameQueue: framesOf(scene).columns.frameQueue,
    plan: createPlan(0),
    newcomersPlan: createPlan(slots),
  }
})

export function graphOf(scene: Scene): Graph {
  return scheduleOf(scene).graph
}

/** Call when a constraint gains or loses a member, or when a member needs or moves other slots than before. */
export function replan(scene: Scene): void {
  scheduleOf(scene).plan.isStale = true
}

export function addConstraint(scene: Scene, kind: Constraint): void {
  const { graph, levels } = scheduleOf(scene)
  graph.kinds.push(kind)
  graph.kinds.sort((a, b) => a.stage - b.stage)
  levels.push(new Int32Array(scene.storage.slots))
  replan(scene)
}

function currentPlan(scene: Scene): Plan {
  const schedule = scheduleOf(scene)
  const { graph, plan } = schedule
  for (let i = 0; i < graph.kinds.length; i++) graph.kinds[i].refresh?.()
  if (!stillHolds(graph, plan)) makePlan(schedule, plan, null)
  return plan
}

/** `posed` says that the pose columns are up to date with joints and chains. */
function runPlan(scene: Scene, { batches, batchEnd }: Plan, dt: number, posed: boolean): void {
  const { kinds } = graphOf(scene)
  const { columns, kernels } = framesOf(scene)
  for (let i = 0; i < batchEnd; i += 3) {
    const type = batches[i]
    if (type >= JOB) kinds[type - JOB].run(batches[i + 1], batches[i + 2], dt)
    else if (type === FRAME && posed) kernels.computeFrames(batches[i + 1], batches[i + 2])
    else evaluateFrames(scene, columns, batches[i + 1], batches[i + 2])
  }
}

function startConstraints(scene: Scene): void {
  const graph = graphOf(scene)
  const { kinds } = graph
  const { hasCycle } = currentPlan(scene)
  for (let i = 0; i < kinds.length; i++) checkTargetWrites(graph, kinds[i], hasCycle)
  for (let i = 0; i < kinds.length; i++) kinds[i].start?.()
}

function runConstraints(scene: Scene, dt: number): void {
  const { kinds } = graphOf(scene)
  // Users' listeners may have edited the scene since the start.
  const plan = currentPlan(scene)
  runPlan(scene, plan, dt, true)
  if (plan.movesJoints) runJoints(scene, 0)
  for (let i = 0; i < kinds.length; i++) kinds[i].finish?.()
}

/** Runs the new entities' memoryless constraints ahead of the next update. Any other would alter the simulation. */
function settleNewcomers(scene: Scene): void {
  const schedule = scheduleOf(scene)
  const { graph, newcomersPlan } = schedule
  if (nextMember(scene.teleported, 0) === 0) return
  for (let i = 0; i < graph.kinds.length; i++) if (graph.kinds[i].isMemoryless) graph.kinds[i].refresh?.()
  makePlan(schedule, newcomersPlan, scene.teleported)
  runPlan(scene, newcomersPlan, 0, false)
}

/**
 * The constraint system alone: runs every constraint, IK target and tool move over `dt` seconds, each
 * after those that it depends on.
 */
export function updateConstraints(world: World, dt: number): void {
  const scene = sceneOf(world)
  checkNotNegative('dt', dt)
  adoptParents(scene)
  startConstraints(scene)
  // Frames are made from the pose columns, and a joint's value or a chain's angle may be newer than those.
  if (scheduleOf(scene).plan.readsFrames) {
    runJoints(scene, 0)
    scene.systems.chains?.(scene, 0)
  }
  runConstraints(scene, dt)
}
