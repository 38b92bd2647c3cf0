/** bitecs keeps prefabs out of every query and tells no observer of them, so they have to be looked for. */
import {
  type ComponentData,
  type ComponentRef,
  type EntityId,
  hasComponent,
  Prefab,
  type Query,
  type World,
} from 'bitecs'
import { componentsOf, contextOf } from './context.js'

/** Stands in for `forEach` on a component's queries until bitecs first updates them, which it never does for `Prefab`. */
function firstUpdate(this: Set<Query>, update: Parameters<Set<Query>['forEach']>[0]): void {
  this.forEach = Set.prototype.forEach
  this.forEach(update)
}

/** A second copy of bitecs, as `require()` gives, has a `Prefab` tag of its own. This lets `hasPrefabTag` tell it. */
export function expectForeignPrefabs(world: World): void {
  const { componentMap } = contextOf(world)
  componentMap.set = (component, data) => {
    data.queries.forEach = firstUpdate
    return Map.prototype.set.call(componentMap, component, data)
  }
}

export function hasPrefabTag(world: World, eid: EntityId): boolean {
  const { componentMap } = contextOf(world)
  if (!componentMap.has(Prefab)) {
    const [oldest] = componentsOf(world, eid) ?? []
    const data = componentMap.get(oldest)
    // From here on both copies' tags are the same bit.
    if (data?.queries.forEach === firstUpdate) componentMap.set(Prefab, data)
  }
  return hasComponent(world, eid, Prefab)
}

const NONE: readonly EntityId[] = []

/** Every prefab, and perhaps ids that were prefabs once. The world is searched only after it has gained one. */
export function listPrefabs(world: World): readonly EntityId[] {
  const { componentMap, entityComponents } = contextOf(world)
  const data: (ComponentData & { holders?: EntityId[] | null }) | undefined = componentMap.get(Prefab)
  if (data && !data.holders) {
    const { queries } = data
    // bitecs reads this property whenever it gives an entity the tag.
    Object.defineProperty(data, 'queries', {
      get() {
        data.holders = null
        return queries
      },
    })
    data.holders = [...entityComponents.keys()].filter((eid) => hasComponent(world, eid, Prefab))
  }
  return data?.holders ?? NONE
}

/** By a prefab's set of components, those whose columns were set. */
const prepared = /* @__PURE__ */ new WeakMap<object, Set<ComponentRef>>()

/** True the first time that it is asked of a prefab's component, and never for another entity's. */
export function isNewOnPrefab(world: World, eid: EntityId, component: ComponentRef): boolean {
  if (!hasPrefabTag(world, eid)) return false
  const key = componentsOf(world, eid) as object
  const known = prepared.get(key) ?? new Set()
  prepared.set(key, known)
  return known.size < known.add(component).size
}
