/** Columns are indexed by slot. The order and the kinds of a component's columns are its snapshot format. */
import { entity } from '../../bitecs/serialized.js'
import {
  type ColumnsOf,
  columnOf,
  integer,
  quaternion,
  type RealArray,
  reals,
  vector,
} from '../../storage/columns.js'
import type { KERNEL_COLUMNS } from '../../storage/kernel-columns.js'
import { slotSet } from '../../storage/slot-set.js'

export const SCENE_COLUMNS = {
  Position: vector,
  Rotation: quaternion,
  Scale: vector,
  Parent: { eid: entity },
  WorldMatrix: { data: reals(16) },
  /** The hierarchy as last checked. `parent` holds entity ids, to compare with `Parent.eid`. For the rest, see `hierarchy/links.ts`. */
  links: {
    parent: integer,
    records: columnOf(Int32Array, 4),
    queue: columnOf(Int32Array, 0, 257),
    branches: slotSet,
  },
  /** See `hierarchy/late-order.ts`. */
  order: { entries: columnOf(Int32Array, 1.25), count: columnOf(Int32Array, 0, 1) },
  /** The frame of a root. */
  origin: reals(0, 16),
  transforms: slotSet,
  /** The transforms that are not frozen. */
  active: slotSet,
  statics: slotSet,
  positionFollowers: slotSet,
  late: slotSet,
  /** Filled by a kernel, and emptied by whoever ran it. */
  changedParents: slotSet,
  /** `eid & idMask` is the entity's slot. A world with versioned ids has its own. */
  idMask: (): number => 0x3fffffff,
}

export type SceneColumns = ColumnsOf<typeof KERNEL_COLUMNS & typeof SCENE_COLUMNS>

/** A component with no data. */
export type Tag = Readonly<Record<string, never>>

type Declared<Name extends keyof typeof SCENE_COLUMNS, Real extends RealArray> = ColumnsOf<
  (typeof SCENE_COLUMNS)[Name],
  Real
>

/** The components of poses and of the hierarchy. Index their columns by entity id, or by `getId` under versioning. */
export interface SceneComponents<Real extends RealArray = RealArray> {
  /** In the parent's space. */
  readonly Position: Declared<'Position', Real>
  /** A quaternion, in the parent's space. */
  readonly Rotation: Declared<'Rotation', Real>
  /** Along the entity's own axes, applied before the rotation. */
  readonly Scale: Declared<'Scale', Real>
  /** The parent's entity id, or 0 for a root. */
  readonly Parent: Declared<'Parent', Real>
  /** The output: 16 column-major numbers per entity, from `data[16 * eid]` on. */
  readonly WorldMatrix: Declared<'WorldMatrix', Real>
  /** Pauses an entity, and lets updates skip it. After a direct write, call `refreshStatic`. */
  readonly Static: Tag
  /** Makes an entity follow its parent's position alone. Its local pose is then in the world's axes and units. */
  readonly FollowPosition: Tag
}
