/** Where each member of the crowd goes: on rings that turn opposite ways, filled from the middle. */

export interface Place {
  radius: number
  angle: number
  /** 1 for counter-clockwise, and -1 for clockwise. */
  direction: number
  /** From 0 for a walk to 1 for a run. */
  pace: number
}

const GAP = 1.4
const GOLDEN = (Math.sqrt(5) - 1) / 2

/** Numbers from 0 to 1 that are spread evenly, and far apart for neighbours. */
export const scatter = (index: number): number => (index * GOLDEN) % 1

export function placeAt(index: number): Place {
  let ring = 1
  let seat = index
  for (; seat >= 6 * ring; ring++) seat -= 6 * ring
  return {
    radius: GAP * ring,
    angle: 2 * Math.PI * (seat / (6 * ring) + scatter(ring * ring)),
    direction: ring % 2 === 0 ? 1 : -1,
    pace: scatter(ring - 1),
  }
}
