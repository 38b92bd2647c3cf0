import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import { entityAt } from '../../../bitecs/registry.js'
import { currentParent } from '../../../scene/hierarchy/direct-writes.js'
import { findScene, type Scene, sceneOf } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import { has } from '../../../storage/slot-set.js'
import { jointColumns } from '../../joints/component.js'
import { independentJoint } from '../../joints/value.js'
import { type Arm, createArm } from './arm.js'
import { type Path, SOURCES } from './link-sources.js'
import { createWorkspace, type Workspace } from './workspace.js'

/** The joints between two entities, for Jacobians and inverse kinematics. Made by `createIkChain`. */
export interface IkChain {
  readonly base: EntityId
  readonly tip: EntityId
  /** The independent joints that move the tip, base first. A mimic is represented by its source. */
  readonly joints: EntityId[]
}

export interface Chain extends IkChain, Path {
  /** For each slot of the path, the slot of the independent joint that moves it, or 0. */
  readonly drivenBy: readonly number[]
  /** The slots of `joints`. */
  readonly variables: readonly number[]
  /** The slots of every joint that a solve changes, the topmost of the path first. */
  readonly claimed: readonly number[]
  /** The generation of each slot of `path`, and then of `variables`. */
  readonly generations: readonly number[]
  readonly arm: Arm
  readonly workspace: Workspace
}

const chains = /* @__PURE__ */ new WeakSet<IkChain>()

/** The chain between two slots, or the reason why there is none. */
export function buildChain(scene: Scene, base: number, tip: number): Chain | string {
  const [baseId, tipId] = [entityAt(scene, base), entityAt(scene, tip)]
  const line: number[] = []
  for (let slot = tip; slot; slot = currentParent(scene, slot)) line.push(slot)
  const depth = line.indexOf(base)
  if (depth < 1) return `The tip, entity ${tipId}, is not below the base, entity ${baseId}.`
  const path = line.slice(0, depth + 1).reverse()
  const loose = path.slice(1).find((slot) => has(scene.columns.positionFollowers, slot))
  if (loose) return `Entity ${entityAt(scene, loose)} has FollowPosition, so no chain can pass through it.`
  const drivenBy = path.map((slot) => independentJoint(jointColumns(scene), slot))
  // A joint at or above the base stays still, and so do its mimics.
  const still = new Set([0, ...line.slice(depth).map((slot) => independentJoint(jointColumns(scene), slot))])
  const variables = [...new Set(drivenBy)].filter((slot) => !still.has(slot))
  const moving = path.filter((_, i) => !still.has(drivenBy[i]))
  const chain: Chain = {
    base: baseId,
    tip: tipId,
    joints: variables.map((slot) => entityAt(scene, slot)),
    scene,
    path,
    drivenBy,
    variableAt: drivenBy.map((slot) => variables.indexOf(slot)),
    variables,
    claimed: [...new Set([...moving, ...variables])],
    generations: [...path, ...variables].map((slot) => scene.generations[slot]),
    arm: createArm(moving.length, variables.length, SOURCES * depth),
    workspace: createWorkspace(variables.length),
  }
  chains.add(chain)
  return chain
}

/** Whether a joint or a mimic was added or removed, which `scene.shape` does not tell. */
export function hasOtherJoints({ scene, path, drivenBy }: Chain): boolean {
  const columns = jointColumns(scene)
  for (let i = 1; i < path.length; i++) if (independentJoint(columns, path[i]) !== drivenBy[i]) return true
  return false
}

/** Why the chain no longer describes its entities, or null if it does. */
export function whyChainIsStale(chain: Chain): string | null {
  const { scene, path, variables, generations } = chain
  for (let i = 0; i < generations.length; i++) {
    const slot = i < path.length ? path[i] : variables[i - path.length]
    if (scene.generations[slot] !== generations[i])
      return 'one of its entities is gone: it was removed, or lost its transform'
  }
  for (let i = 1; i < path.length; i++) {
    if (currentParent(scene, path[i]) !== path[i - 1]) return 'one of its entities has another parent'
    if (has(scene.columns.positionFollowers, path[i])) return 'one of its entities got FollowPosition'
  }
  return hasOtherJoints(chain) ? 'a joint or a mimic was added or removed' : null
}

/** The chain behind a user's handle, if it still holds. */
export function checkChain(handle: IkChain): Chain {
  if (!chains.has(handle)) reject('chain', 'the result of createIkChain()', handle)
  const chain = handle as Chain
  const fault = findScene(chain.scene.world) === chain.scene ? whyChainIsStale(chain) : 'its world was reset'
  if (fault)
    throw new Error(
      `The chain from entity ${chain.base} to entity ${chain.tip} is out of date, because ${fault}. Create it again.`,
    )
  return chain
}

/**
 * Collects the joints below `base`, down to and including `tip`. The base's own joint is not among
 * them. Poses, lines and limits may change afterwards, but not the parents or which entities have joints.
 *
 * @throws Error if `tip` is `base` itself, or is not below it.
 */
export function createIkChain(world: World, ends: { base: EntityId; tip: EntityId }): IkChain {
  const scene = sceneOf(world)
  const chain = buildChain(scene, sceneSlot(scene, ends?.base), sceneSlot(scene, ends.tip))
  if (typeof chain === 'string') throw new Error(chain)
  return chain
}
