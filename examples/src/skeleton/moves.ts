/** The angles about x, y and z of each bone that moves, and how far the hips rise. */
export type Stance = { rise: number; turns: Record<string, [x: number, y: number, z: number]> }

const { sin, cos, max, abs } = Math

/** Builds both sides from one, which gets 1 for the left and −1 for the right. */
function mirrored(limbs: (side: number) => Stance['turns']): Stance['turns'] {
  return Object.fromEntries(
    [1, -1].flatMap((side) => Object.entries(limbs(side)).map(([name, turn]) => [`${name}${side}`, turn])),
  )
}

function gait(phase: number, effort: number): Stance {
  return {
    rise: 0.04 * effort * (effort > 1 ? -1 : 1) * cos(2 * phase) - 0.02,
    turns: {
      hips: [0, -0.12 * sin(phase), 0],
      chest: [0.14 * effort ** 2, 0.28 * sin(phase), 0],
      head: [-0.1 * effort ** 2, -0.16 * sin(phase), 0],
      ...mirrored((side) => ({
        thigh: [-effort * (0.6 * side * sin(phase) + 0.15), 0, 0],
        shin: [effort * (0.2 + max(side * cos(phase + 0.5), 0)), 0, 0],
        arm: [0.65 * effort * side * sin(phase), 0, 0.12 * side],
        forearm: [-0.7 * effort ** 2, 0, 0],
      })),
    },
  }
}

function wave(phase: number): Stance {
  return {
    rise: 0,
    turns: {
      chest: [0, 0, -0.06 + 0.03 * sin(phase)],
      head: [0, 0.2, 0.14],
      'arm-1': [0, 0, -0.15],
      arm1: [0, 0, 2.1],
      forearm1: [0, 0, 0.7 + 0.5 * sin(2 * phase)],
    },
  }
}

function dance(phase: number): Stance {
  const bend = 0.25 + 0.4 * abs(sin(phase))
  return {
    rise: 0.8 * (cos(bend) - 1),
    turns: {
      hips: [0, 0.45 * sin(phase), 0],
      chest: [0.1, -0.7 * sin(phase), 0.15 * sin(phase)],
      head: [0.2 * cos(2 * phase), 0, 0],
      ...mirrored((side) => ({
        thigh: [-bend, 0, 0.1 * side],
        shin: [2 * bend, 0, 0],
        foot: [-bend, 0, 0],
        arm: [-0.3, 0, 1.35 * side + 0.5 * sin(phase)],
        forearm: [-0.4, 0, 1.3 * sin(phase)],
      })),
    },
  }
}

/** Each is one loop, as `phase` makes a whole turn. */
export const moves: { name: string; seconds: number; at(phase: number): Stance }[] = [
  { name: 'Walk', seconds: 1.1, at: (phase) => gait(phase, 0.8) },
  { name: 'Run', seconds: 0.65, at: (phase) => gait(phase, 1.4) },
  { name: 'Wave', seconds: 1.4, at: wave },
  { name: 'Dance', seconds: 1.2, at: dance },
]
