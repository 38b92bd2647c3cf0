/** Where a world keeps what a file's tables hold. */
import { type ComponentRef, type EntityId, hasComponent, Prefab } from 'bitecs'
import { tagOf } from '../../bitecs/inspection.js'
import { hasPrefabTag } from '../../bitecs/prefabs.js'
import { chainFeature } from '../../features/chains/component.js'
import { spinFeature } from '../../features/spins/spin.js'
import { defineFeature } from '../../scene/state/feature.js'
import type { Scene } from '../../scene/state/scene.js'
import { findSlot } from '../../scene/state/slots.js'
import { getTransformComponents } from '../components.js'
import { NUMBER_TYPES } from './bytes.js'
import { PLUGIN } from './file.js'
import { isRecord, isType } from './values.js'

export interface Column {
  /** With dots for a nested one, and empty for a component that is an array itself. */
  readonly name: string
  readonly type: string
  readonly array: { [slot: number]: unknown; readonly length: number }
}

export interface Store {
  readonly owner: number
  readonly name: string
  readonly component: ComponentRef
  readonly columns: readonly Column[]
  holds(eid: EntityId): boolean
}

export function labelOf(component: { name: string }, column: { name: string }): string {
  return column.name ? `${component.name}.${column.name}` : component.name
}

function typeOf(array: object): string | undefined {
  const tag = tagOf(array)
  // A plain array holds doubles whatever its tag says, and they are to come back as they were.
  if (Array.isArray(array)) return tag?.replace(/^[iuf]\d+/, 'f64') ?? 'any'
  if (tag === 'ref') return tag
  const kind = Reflect.get(array, Symbol.toStringTag)?.replace('Clamped', '')
  return Object.entries(NUMBER_TYPES).find(([, Type]) => Type.name === kind)?.[0]
}

/** `parents` holds the objects that `source` is nested in. */
function listColumns(component: string, source: unknown, name = '', parents: unknown[] = []): Column[] {
  if (isRecord(source) && !parents.includes(source)) {
    return Object.entries(source).flatMap(([key, value]) =>
      listColumns(component, value, name ? `${name}.${key}` : key, [...parents, source]),
    )
  }
  const type = (Array.isArray(source) || ArrayBuffer.isView(source)) && typeOf(source)
  if (type && isType(type)) return [{ name, type, array: source as unknown[] }]
  throw new TypeError(
    `${labelOf({ name: component }, { name })} cannot be saved: a column must be an array, or a typed array of numbers. Move it out of the component, or leave the component out of \`components\`.`,
  )
}

export function createStore(
  { world }: Scene,
  owner: number,
  name: string,
  component: ComponentRef,
  source: unknown = component,
): Store {
  const columns = listColumns(name, source)
  const twin = columns.find((column, i) => columns.findIndex((other) => other.name === column.name) < i)
  if (twin)
    throw new TypeError(`${labelOf({ name }, twin)} names two columns, one of them nested. Rename one.`)
  return { owner, name, component, columns, holds: (eid) => hasComponent(world, eid, component) }
}

/** Whether an entity in the scene has other values in a store than a root with the identity has. */
function isWritten(scene: Scene, { name, columns }: Store, eid: EntityId): boolean {
  const slot = findSlot(scene, eid)
  return (
    slot !== 0 &&
    columns.some((column) => column.array[slot] !== Number(name === 'Scale' || column.name === 'w'))
  )
}

export const POSE_NAMES: readonly string[] = ['Position', 'Rotation', 'Scale']

/** Every component of the plugin that is not derived, in the order in which an entity has to get them. */
export const pluginStores = /* @__PURE__ */ defineFeature((scene): Store[] => {
  const { WorldMatrix: _derived, ...components } = getTransformComponents(scene.world)
  const stores = Object.entries(components).map(([name, component]): Store => {
    // Taking the lists from the public component would have every later update copy them.
    const source = name === 'RotationChain' ? chainFeature(scene).columns.RotationChain : component
    const store = createStore(scene, PLUGIN, name, component, source)
    if (name !== 'Parent' && !POSE_NAMES.includes(name)) return store
    // One of the three makes a transform, and the columns of the others then count too.
    return { ...store, holds: (eid) => store.holds(eid) || isWritten(scene, store, eid) }
  })
  const carry = createStore(scene, PLUGIN, 'SpinCarry', components.Spin, spinFeature(scene).columns.spinCarry)
  const isCarrying = (slot: number): boolean => carry.columns.some(({ array }) => array[slot] !== 0)
  return [
    { ...createStore(scene, PLUGIN, 'Prefab', Prefab), holds: (eid) => hasPrefabTag(scene.world, eid) },
    ...stores,
    { ...carry, holds: (eid) => carry.holds(eid) && isCarrying(eid & scene.columns.idMask) },
  ]
})
