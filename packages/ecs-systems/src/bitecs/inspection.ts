/** What saving has to know of a world's ids, and of components that are not ours. */
import { type ComponentRef, type EntityId, isRelation, type World } from 'bitecs'
import { contextOf } from './context.js'

const TAGS = ['ref', 'str', 'u8', 'i8', 'u16', 'i16', 'u32', 'i32', 'f32', 'f64']

/** With prefabs, and without the entities of worlds that share the entity index. */
export function listEntities(world: World): EntityId[] {
  return [...contextOf(world).entityComponents.keys()]
}

/** The ids that the next `count` calls of `addEntity` give: dead ones first, then new ones. */
export function listNextIds(world: World, count: number): EntityId[] {
  const { dense, aliveCount, maxId } = contextOf(world).entityIndex
  const ids = dense.slice(aliveCount, aliveCount + count)
  for (let eid = maxId + 1; ids.length < count; eid++) ids.push(eid)
  return ids
}

export function isRelationOrPair(component: ComponentRef): boolean {
  return isRelation(component) || Symbol.for('bitecs-isPairComponent') in component
}

/** The tag that `bitecs/serialization` put on a column, as `'ref'`, `'u8'` or, for `array(str)`, `'str[]'`. */
export function tagOf(column: object): string | undefined {
  const element: unknown = Reflect.get(column, Symbol.for('bitecs-arr'))
  if (element === undefined) return TAGS.find((name) => Symbol.for(`bitecs-${name}`) in column)
  if (typeof element === 'symbol') return `${TAGS.find((name) => element === Symbol.for(`bitecs-${name}`))}[]`
  return `${tagOf(typeof element === 'function' ? element([]) : element)}[]`
}
