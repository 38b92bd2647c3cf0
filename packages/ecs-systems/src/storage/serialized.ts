/**
 * The tags that bitecs's serializers look for on a column. They are global symbols, so every copy of bitecs
 * reads them, and we need not import `bitecs/serialization`, which cannot load without `TextDecoder`.
 */
const tag = (name: string): symbol => Symbol.for(`bitecs-${name}`)

/** Makes bitecs's serializers remap the entity ids in a column. */
export function entityColumn(column: Int32Array): Int32Array {
  return Object.defineProperty(column, tag('ref'), { value: true })
}

/** A column with a list of numbers for each entity, which bitecs's serializers save as doubles or remap. */
export function listColumn(holds: 'numbers' | 'entities' = 'numbers'): number[][] {
  return Object.defineProperty([], tag('arr'), { value: tag(holds === 'entities' ? 'ref' : 'f64') })
}
