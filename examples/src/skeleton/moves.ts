/** The angles about x, y and z of each bone that moves, and how far the hips rise. */
export type Stance = { rise: number; turns: Record<string, [x: number, y: number, z: number]> }

const { sin, cos, max } = Math

/** Left and right. */
export const SIDES = [1, -1]

/** Builds both sides from one. */
function mirrored(limbs: (side: number) => Stance['turns']): Stance['turns'] {
  return Object.fromEntries(
    SIDES.flatMap((side) => Object.entries(limbs(side)).map(([name, turn]) => [`${name}${side}`, turn])),
  )
}

function gait(phase: number, effort: number): Stance {
  return {
    rise: 0.04 * effort * (effort > 1 ? -1 : 1) * cos(2 * phase) - 0.1,
    turns: {
      chest: [0.14 * effort ** 2, 0.2 * sin(phase), 0],
      head: [-0.1 * effort ** 2, -0.2 * sin(phase), 0],
      ...mirrored((side) => ({
        thigh: [-effort * (0.6 * side * sin(phase) + 0.15), 0, 0],
        shin: [effort * (0.2 + max(side * cos(phase + 0.5), 0)), 0, 0],
        arm: [0.65 * effort * side * sin(phase), 0, 0.12 * side],
        forearm: [-0.7 * effort ** 2, 0, 0],
      })),
    },
  }
}

function idle(phase: number): Stance {
  const { turns } = gait(0, 0)
  return { rise: -0.05 + 0.008 * sin(phase), turns: { ...turns, chest: [0.02 * sin(phase), 0, 0] } }
}

function wave(phase: number): Stance {
  return { rise: 0, turns: { arm1: [0, 0, 2.1], forearm1: [0, 0, 0.7 + 0.5 * sin(2 * phase)] } }
}

/** One loop, as `phase` makes a whole turn. */
export interface Move {
  name: string
  seconds: number
  at(phase: number): Stance
  /** The metres that a loop covers, the share of it that a foot is down for, and how high a foot lifts. */
  steps?: { stride: number; contact: number; lift: number }
}

export const GAITS: Move[] = [
  { name: 'Idle', seconds: 1.4, at: idle, steps: { stride: 0, contact: 0.5, lift: 0 } },
  {
    name: 'Walk',
    seconds: 1.1,
    at: (phase) => gait(phase, 0.8),
    steps: { stride: 1.1, contact: 0.5, lift: 0.12 },
  },
  {
    name: 'Run',
    seconds: 0.65,
    at: (phase) => gait(phase, 1.4),
    steps: { stride: 1.95, contact: 1 / 3, lift: 0.3 },
  },
]

export const WAVE: Move = { name: 'Wave', seconds: 1.4, at: wave }

/** How high and how far ahead a foot is, at the share `t` of a loop. While down, it moves back as fast as the hips go on. */
export function footAt(
  { stride, contact, lift }: NonNullable<Move['steps']>,
  side: number,
  t: number,
): number[] {
  const sinceLanding = (t + (side > 0 ? 0.5 : 1) + contact / 2) % 1
  const swing = max(sinceLanding - contact, 0) / (1 - contact)
  const forward = (1 - cos(Math.PI * swing)) / 2
  return [lift * sin(Math.PI * swing), stride * (contact / 2 - sinceLanding + forward)]
}
