/** Three arms from their published Denavit-Hartenberg tables, with the limits of their URDF files. */
import type { DhRow } from 'bitecs-transform/urdf'

export interface Robot {
  convention: 'standard' | 'modified'
  rows: (DhRow & { min: number; max: number })[]
}

const QUARTER = Math.PI / 2

/** Each line of `table` is a, alpha in quarter turns, d, and the limits. */
function robot(convention: Robot['convention'], table: number[][]): Robot {
  return {
    convention,
    rows: table.map(([a, quarters, d, max, min = -max]) => ({ a, alpha: quarters * QUARTER, d, min, max })),
  }
}

export const ROBOTS: Record<string, Robot> = {
  UR5: robot('standard', [
    [0, 1, 0.089159, 4 * QUARTER],
    [-0.425, 0, 0, 4 * QUARTER],
    [-0.39225, 0, 0, 2 * QUARTER],
    [0, 1, 0.10915, 4 * QUARTER],
    [0, -1, 0.09465, 4 * QUARTER],
    [0, 0, 0.0823, 4 * QUARTER],
  ]),
  Panda: robot('modified', [
    [0, 0, 0.333, 2.8973],
    [0, -1, 0, 1.7628],
    [0, 1, 0.316, 2.8973],
    [0.0825, 1, 0, -0.0698, -3.0718],
    [-0.0825, -1, 0.384, 2.8973],
    [0, 1, 0, 3.7525, -0.0175],
    [0.088, 1, 0.2104, 2.8973],
  ]),
  iiwa14: robot('standard', [
    [0, -1, 0.36, 2.9668],
    [0, 1, 0, 2.0942],
    [0, 1, 0.42, 2.9668],
    [0, -1, 0, 2.0942],
    [0, -1, 0.4, 2.9668],
    [0, 1, 0, 2.0942],
    [0, 0, 0.126, 3.0541],
  ]),
}
