import type { Accessor } from '@gltf-transform/core'
import type { ReadonlyNumbers } from '#core/types.js'

/** By glTF component type, the integer that stands for 1. */
const FULL_SCALE: Record<number, number | undefined> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 }

/** An accessor's numbers, with quantised ones decoded. */
export function readAccessor(accessor: Accessor | null | undefined): ReadonlyNumbers {
  const numbers = accessor?.getArray() as ReadonlyNumbers | null | undefined
  if (!accessor || !numbers) return []
  const fullScale = accessor.getNormalized() && FULL_SCALE[accessor.getComponentType()]
  return fullScale ? Float64Array.from(numbers, (integer) => Math.max(integer / fullScale, -1)) : numbers
}
