import { array, f64, ref } from 'bitecs/serialization'

/** Makes bitecs's serializers remap the entity ids in a column. */
export function entityColumn(column: Int32Array): Int32Array {
  ref(column as unknown as number[])
  return column
}

/** A column with a list of numbers for each entity, which bitecs's serializers save as doubles or remap. */
export function listColumn(holds: 'numbers' | 'entities' = 'numbers'): number[][] {
  return array(holds === 'entities' ? ref : f64) as unknown as number[][]
}
