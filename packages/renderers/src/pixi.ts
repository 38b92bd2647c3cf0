import type { World } from 'bitecs'
import type { Container } from 'pixi.js'
import type { RealArray } from '#ecs/components.js'
import { type Binding, createSync, type Sync, type SyncOptions } from './bindings.js'

export type { Sync, SyncOptions } from './bindings.js'

/** The 2D matrix a, b, c, d, x, y, and where those lie in a 4×4. */
const flat = new Float64Array(6)
const ELEMENTS = [0, 1, 4, 5, 12, 13]

/** Takes a parent's matrix out of `flat`, unless it is flat and hides the child anyway. */
function divide(matrices: RealArray, parent: number): void {
  const determinant = matrices[parent] * matrices[parent + 5] - matrices[parent + 1] * matrices[parent + 4]
  if (determinant === 0) return
  flat[4] -= matrices[parent + 12]
  flat[5] -= matrices[parent + 13]
  for (let i = 0; i < 6; i += 2) {
    const x = flat[i]
    flat[i] = (matrices[parent + 5] * x - matrices[parent + 4] * flat[i + 1]) / determinant
    flat[i + 1] = (matrices[parent] * flat[i + 1] - matrices[parent + 1] * x) / determinant
  }
}

function write(
  { item, offset }: Binding<Container>,
  matrices: RealArray,
  bindings: ReadonlyMap<unknown, Binding<Container>>,
): void {
  if (item.destroyed) return
  for (let i = 0; i < 6; i++) flat[i] = matrices[offset + ELEMENTS[i]]
  let above = item.parent
  while (above && !bindings.has(above)) above = above.parent
  if (above) divide(matrices, bindings.get(above)?.offset ?? 0)

  // The x axis gives the rotation. The y axis then needs a skew, and for a mirror a negative scale.
  const side = flat[0] * flat[3] < flat[1] * flat[2] ? -1 : 1
  const rotation = Math.atan2(flat[1], flat[0])
  const skew = rotation - Math.atan2(-side * flat[2], side * flat[3])
  item.position.set(flat[4], flat[5])
  item.scale.set(Math.sqrt(flat[0] ** 2 + flat[1] ** 2), side * Math.sqrt(flat[2] ** 2 + flat[3] ** 2))
  item.rotation = rotation
  item.skew.set(skew - 2 * Math.PI * Math.round(skew / (2 * Math.PI)), 0)
}

/**
 * Keeps pixi.js containers in step with entities, mirrored and skewed ones included. It sets their
 * position, rotation, scale and skew from the x and y of the world matrix, and leaves their pivot.
 * Containers may all lie in one layer, or inside one another.
 */
export function createPixiSync(world: World, options: SyncOptions<Container> = {}): Sync<Container> {
  return createSync(world, options, { write })
}
