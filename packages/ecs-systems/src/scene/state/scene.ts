import type { ComponentRef, EntityId, World } from 'bitecs'
import { lifeOf } from '../../bitecs/context.js'
import type { Registry } from '../../bitecs/registry.js'
import type { SlotSet } from '../../storage/slot-set.js'
import type { SceneColumns, SceneComponents } from './columns.js'
import type { ComponentDriver } from './driver.js'

export type OrphanPolicy = 'remove' | 'keep'

export type System = (scene: Scene, dt: number) => void

export interface SceneKernels {
  /** Fills `changedParents` with the transforms whose `Parent.eid` differs from their link. */
  findChangedParents(): void
  /** These two write the world matrices: in order of slot, and then the late ones. */
  sweep(): void
  finishLate(): void
}

/** What the scene tells, or asks, a feature that a world may have. Each has one owner. */
export interface Hooks {
  /** Brings `Parent.eid` in line with a user's relation, for one slot or, with 0, for all. */
  mirrorParent?: (slot: number) => void
  /** Whether a frame would depend on itself if `slot` had `parent`, through more than the hierarchy. */
  closesLoop?: (slot: number, parent: EntityId) => boolean
  /** `slot` is about to get `parent`, and to stay where it is in the world. */
  carrying?: (slot: number, parent: number) => void
  /** The entities in `teleported` are about to be drawn before any update has seen them. */
  settleNewcomers?: () => void
  /** `parts` of the local pose of `slot` jump in this update. */
  jumping?: (slot: number, parts: number) => void
}

/** A world's poses and hierarchy. Features keep their own state; see `defineFeature`. */
export interface Scene extends Registry {
  readonly columns: SceneColumns
  /** `trackMoved` puts its own in their place. */
  kernels: SceneKernels
  readonly components: SceneComponents
  readonly orphans: OrphanPolicy
  /** Counts the transforms that each slot has lost, which tells an entity from a later one with its id. */
  readonly generations: Uint32Array
  /** Static entities that may be ready to freeze. */
  readonly settling: SlotSet
  /** The slots whose whole pose has jumped, and must not be blended. */
  readonly teleported: SlotSet
  /** The slots that got a transform from `addComponent`, as a deserializer's do, since parents were last scanned. */
  readonly newcomers: SlotSet
  readonly drivers: ComponentDriver[]
  /** The components that mean nothing without a transform, and go with it. */
  readonly dependents: ComponentRef[]
  /** Called for each slot that loses its transform. */
  readonly dropListeners: ((slot: number) => void)[]
  /** The systems in use, under the names by which a frame orders them. */
  readonly systems: Record<string, System | undefined>
  readonly hooks: Hooks
  /** Changes whenever a transform comes, goes, or gets another parent or `FollowPosition`, so that plans can be kept. */
  shape: number
  transformCount: number
  /** Work that is rationed per frame: see `hierarchy/late-order.ts` and `hierarchy/direct-writes.ts`. */
  orderGaps: number
  orderWork: number
  scanWork: number
  removedUnscanned: boolean
}

const SCENE = /* @__PURE__ */ Symbol()

type Holder = { [SCENE]?: Scene }

export function findScene(world: World): Scene | undefined {
  return (lifeOf(world) as Holder)[SCENE]
}

/** Resetting or deleting the world lets the scene go. */
export function keepScene(scene: Scene): void {
  ;(lifeOf(scene.world) as Holder)[SCENE] = scene
}

export function sceneOf(world: World): Scene {
  const scene = findScene(world)
  if (!scene)
    throw new Error(
      'This world has no transforms. Call installTransforms(world) first, and again after resetWorld().',
    )
  return scene
}

/** Calls `listener` for each slot that loses its transform, until the result is called. */
export function whenDropped({ dropListeners }: Scene, listener: (slot: number) => void): () => void {
  dropListeners.push(listener)
  return () => {
    if (dropListeners.includes(listener)) dropListeners.splice(dropListeners.indexOf(listener), 1)
  }
}
