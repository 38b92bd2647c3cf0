import { integer } from '../storage/columns.js'
import type { Storage } from '../storage/memory.js'

/**
 * The tags that bitecs's serializers look for on a column. They are global symbols, so every copy of bitecs
 * reads them, and we need not import `bitecs/serialization`, which cannot load without `TextDecoder`.
 */
const tag = (name: string): symbol => Symbol.for(`bitecs-${name}`)

/** The kind of column for entity ids, which bitecs's serializers remap. */
export function entity(storage: Storage): Int32Array {
  return Object.defineProperty(integer(storage), tag('ref'), { value: true })
}

/** The kind of column with a list of numbers for each entity, which bitecs's serializers save as doubles. */
export function numberList(): number[][] {
  return Object.defineProperty([], tag('arr'), { value: tag('f64') })
}

export function entityList(): number[][] {
  return Object.defineProperty([], tag('arr'), { value: tag('ref') })
}
