import { createRandom, randomUnit, randomVector } from '../harness/random'

export const SKELETONS = 1000
export const BONES = 25
const KEYS = 31

const random = createRandom(1)
const times = Array.from({ length: KEYS }, (_, key) => key / (KEYS - 1))

/** Keys that wander from a start, as captured motion does. */
function wander(start: number[], unit: boolean): number[] {
  let value = start
  return times.flatMap(() => {
    value = value.map((x) => x + 0.2 * (random() - 0.5))
    return unit ? value.map((x) => x / Math.hypot(...value)) : value
  })
}

/** A spine with four limbs of five bones. Each bone has a translation and a rotation at 30 keys a second. */
export const RIG = Array.from({ length: BONES }, (_, bone) => ({
  parent: bone % 5 === 0 ? bone / 5 - 1 : bone - 1,
  times,
  translations: wander(randomVector(random, 0.3), false),
  rotations: wander(randomUnit(random, 4), true),
}))

/** Each skeleton is at a time of its own. */
export const startTime = (skeleton: number): number => skeleton / SKELETONS

export interface Crowd {
  frame(dt: number): void
  worldMatrix(skeleton: number, bone: number): ArrayLike<number>
}
