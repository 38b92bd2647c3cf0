import type { ComponentRef } from 'bitecs'
import { reject } from '#core/checks.js'
import { isRelationOrPair } from '../../bitecs/inspection.js'
import type { Scene } from '../../scene/state/scene.js'
import { LISTED, NAMED } from './file.js'
import { createStore, pluginStores, type Store } from './stores.js'
import { isRecord } from './values.js'

/** Your own components: an object of them by name, or a list, which has to keep its order and its length. */
export type OwnComponents = Readonly<Record<string, ComponentRef>> | readonly ComponentRef[]

/** The plugin's components and `Prefab` are saved anyway, and so are passed over. */
export function listOwnStores(scene: Scene, components: OwnComponents = {}): Store[] {
  const isListed = Array.isArray(components)
  if (!isListed && !isRecord(components))
    reject('components', 'an object of components, or a list', components)
  const ours = new Set([
    scene.components.WorldMatrix,
    ...pluginStores(scene).map(({ component }) => component),
  ])
  const names = new Map<ComponentRef, string>()
  for (const [key, component] of Object.entries(components)) {
    if (ours.has(component)) continue
    const name = isListed ? `components[${names.size}]` : key
    if (Object(component) !== component) reject(name, 'a component', component)
    if (isRelationOrPair(component)) {
      throw new TypeError(
        `${name} is a relation, which cannot be saved. Keep its target in a ref() column, and add the relation again after loading.`,
      )
    }
    if (names.has(component))
      throw new RangeError(`${names.get(component)} and ${name} are the same component. Give it once.`)
    names.set(component, name)
  }
  return Array.from(names, ([component, name]) =>
    createStore(scene, isListed ? LISTED : NAMED, name, component),
  )
}
