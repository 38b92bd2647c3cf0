import { identity, multiply } from '#core/math/quaternion.js'
import type { SceneColumns } from '../../../scene/state/columns.js'
import type { VectorColumns } from '../../../storage/columns.js'
import { ROTATION } from '../keys/keys.js'
import { sample, seek } from '../keys/sampling.js'
import { fadeRotation, replacesKept } from './fade-turn.js'
import { POSE_BLOCK, ROTATION_ROW, SCALE_ROW, TARGET_BLOCK, TARGET_LANES, TURN_BLOCK } from './layout.js'
import { FIRST_ROWS, type Player, type PoseKernels, placeOf, type Table, type Targets } from './program.js'

const value = new Float64Array(4)
const start = new Float64Array(4)
const turn = new Float64Array(4)

function mixVector(poses: Float64Array, goal: number, from: number, weight: Float64Array): void {
  for (let i = 0; i < 12; i += 4)
    poses[goal + i] = poses[from + i] + weight[0] * (poses[goal + i] - poses[from + i])
}

function moveVector(poses: Float64Array, at: number, other: number, weight: Float64Array): void {
  for (let i = 0; i < 12; i += 4) poses[at + i] += weight[0] * (poses[other + i] - poses[at + i])
}

function addVector(poses: Float64Array, at: number, change: number): void {
  for (let i = 0; i < 12; i += 4) poses[at + i] += poses[change + i]
}

function loadRotation(out: Float64Array, poses: Float64Array, place: number): Float64Array {
  for (let i = 0; i < 4; i++) out[i] = poses[place + 4 * (ROTATION_ROW + i)]
  return out
}

function storeRotation(poses: Float64Array, place: number, rotation: Float64Array): void {
  for (let i = 0; i < 4; i++) poses[place + 4 * (ROTATION_ROW + i)] = rotation[i]
}

function writeVector(columns: VectorColumns, slot: number, poses: Float64Array, at: number): void {
  columns.x[slot] = poses[at]
  columns.y[slot] = poses[at + 4]
  columns.z[slot] = poses[at + 8]
}

/** The TypeScript side of `PoseKernels`. It carries out each instruction at once, in double precision. */
export class ScalarKernels implements PoseKernels {
  private readonly columns: SceneColumns
  private poses = new Float64Array(0)

  constructor(columns: SceneColumns) {
    this.columns = columns
  }

  /** Makes room for buffers with this many blocks in all. */
  reserve(blocks: number): void {
    if (this.poses.length < POSE_BLOCK * blocks) this.poses = new Float64Array(2 * POSE_BLOCK * blocks)
  }

  sample(rig: Targets, buffer: number, { keys, places }: Player, times: Float64Array, index: number): void {
    const { poses } = this
    const { tracks } = keys
    const pose = POSE_BLOCK * rig.blocks * buffer
    seek(keys, times, index)
    for (let i = 0; i < tracks.length; i++) {
      const track = tracks[i]
      const place = places ? places.integers[places.start + track.lane] : placeOf(track.lane)
      if (place < 0) continue
      const at = pose + place + 4 * FIRST_ROWS[track.path]
      sample(value, track)
      poses[at] = value[0]
      poses[at + 4] = value[1]
      poses[at + 8] = value[2]
      if (track.path === ROTATION) poses[at + 12] = value[3]
    }
  }

  copy(rig: Targets, buffer: number, { numbers, start }: Table): void {
    const { poses } = this
    const size = POSE_BLOCK * rig.blocks
    for (let i = 0; i < size; i++) poses[size * buffer + i] = numbers[start + i]
  }

  fade({ blocks, targets }: Targets, buffer: number, from: number, turns: Table, weight: Float64Array): void {
    const { poses } = this
    const replaced = turns.start + TURN_BLOCK * blocks
    for (let block = 0; block < blocks; block++) turns.numbers[replaced + block] = 0
    for (let lane = 0; lane < 4 * blocks; lane++) {
      const driven = targets.integers[targets.start + TARGET_BLOCK * (lane >> 2) + TARGET_LANES] >> (lane & 3)
      const goal = POSE_BLOCK * blocks * buffer + placeOf(lane)
      const source = POSE_BLOCK * blocks * from + placeOf(lane)
      if (driven & 0x001) mixVector(poses, goal, source, weight)
      if (driven & 0x100) mixVector(poses, goal + 4 * SCALE_ROW, source + 4 * SCALE_ROW, weight)
      if (!(driven & 0x010)) continue
      const kept = turns.start + TURN_BLOCK * (lane >> 2) + (lane & 3)
      for (let i = 0; i < 4; i++) turn[i] = turns.numbers[kept + 4 * i]
      fadeRotation(loadRotation(value, poses, goal), loadRotation(start, poses, source), weight, turn)
      storeRotation(poses, goal, value)
      if (!replacesKept(turn, turns.numbers, kept)) continue
      turns.numbers[replaced + (lane >> 2)] += 1 << (lane & 3)
      for (let i = 0; i < 4; i++) turns.numbers[kept + 4 * i] = turn[i]
    }
  }

  duplicate({ blocks }: Targets, buffer: number, from: number): void {
    const size = POSE_BLOCK * blocks
    this.poses.copyWithin(size * buffer, size * from, size * (from + 1))
  }

  mix({ blocks }: Targets, buffer: number, other: number, parts: Table, weight: Float64Array): void {
    const { poses } = this
    for (let lane = 0; lane < 4 * blocks; lane++) {
      const driven = parts.integers[parts.start + (lane >> 2)] >> (lane & 3)
      const at = POSE_BLOCK * blocks * buffer + placeOf(lane)
      const goal = POSE_BLOCK * blocks * other + placeOf(lane)
      if (driven & 0x001) moveVector(poses, at, goal, weight)
      if (driven & 0x100) moveVector(poses, at + 4 * SCALE_ROW, goal + 4 * SCALE_ROW, weight)
      if (!(driven & 0x010)) continue
      // A fade that has no turn to keep to takes the short way.
      fadeRotation(loadRotation(value, poses, goal), loadRotation(start, poses, at), weight, identity(turn))
      storeRotation(poses, at, value)
    }
  }

  addChange({ blocks }: Targets, buffer: number, change: number, parts: Table): void {
    const { poses } = this
    for (let lane = 0; lane < 4 * blocks; lane++) {
      const driven = parts.integers[parts.start + (lane >> 2)] >> (lane & 3)
      const at = POSE_BLOCK * blocks * buffer + placeOf(lane)
      const by = POSE_BLOCK * blocks * change + placeOf(lane)
      if (driven & 0x001) addVector(poses, at, by)
      if (driven & 0x100) addVector(poses, at + 4 * SCALE_ROW, by + 4 * SCALE_ROW)
      if (!(driven & 0x010)) continue
      storeRotation(poses, at, multiply(value, loadRotation(value, poses, at), loadRotation(turn, poses, by)))
    }
  }

  write({ blocks, targets }: Targets, buffer: number): void {
    const { poses } = this
    const { Position, Rotation, Scale } = this.columns
    for (let lane = 0; lane < 4 * blocks; lane++) {
      const block = targets.start + TARGET_BLOCK * (lane >> 2)
      const driven = targets.integers[block + TARGET_LANES] >> (lane & 3)
      const slot = targets.integers[block + (lane & 3)]
      const at = POSE_BLOCK * blocks * buffer + placeOf(lane)
      if (driven & 0x001) writeVector(Position, slot, poses, at)
      if (driven & 0x100) writeVector(Scale, slot, poses, at + 4 * SCALE_ROW)
      if (!(driven & 0x010)) continue
      writeVector(Rotation, slot, poses, at + 4 * ROTATION_ROW)
      Rotation.w[slot] = poses[at + 4 * ROTATION_ROW + 12]
    }
  }
}
