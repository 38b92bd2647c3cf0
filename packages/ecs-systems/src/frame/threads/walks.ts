/** Splits the kernels that walk a slot set into chunks of groups. */
import type { Scene } from '../../scene/state/scene.js'
import { flattenColumns } from '../../storage/load-kernels.js'
import type { LoadedKernels } from '../../storage/memory.js'
import type { SlotSet } from '../../storage/slot-set.js'
import type { Kernel } from './board.js'
import { CHUNK_GROUPS } from './layout.js'
import { type Pool, SPARE_BYTES } from './pool.js'
import { createTrunkSweep } from './trunk.js'

const TWEEN_CLOCK = ['Tween.elapsed', 'Tween.repeat', 'Tween.yoyo']

/**
 * The kernels that walk a slot set, and write only the slots of the group at hand. Each has the name of that set,
 * and then of the columns that a second run would advance again.
 */
export const WALKS: Record<string, readonly string[]> = {
  findChangedParents: ['transforms'],
  findWorldSpins: ['spins'],
  spin: ['spins', 'Rotation.', 'spinCarry.'],
  slerp: ['slerps', 'Slerp.elapsed'],
  advanceVectors: ['tweens', ...TWEEN_CLOCK],
  advanceRotations: ['tweens', ...TWEEN_CLOCK],
  advanceJoints: ['joints', 'Joint.value'],
  poseJoints: ['joints'],
  blendPositions: ['transforms'],
  blendRotations: ['transforms'],
  blendScales: ['transforms'],
  blendJointValues: ['joints'],
  sweep: ['active'],
}

function countGroups({ summary, extent }: SlotSet): number {
  let count = 0
  for (let i = 0; i <= extent[0] >> 10; i++) {
    const pairs = summary[i] - ((summary[i] >>> 1) & 0x55555555)
    const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)
    count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
  }
  return count
}

function listRewritten(columns: object, prefixes: readonly string[]): number[] {
  return flattenColumns(columns)
    .filter(([name]) => prefixes.some((prefix) => name.startsWith(prefix)))
    .flatMap(([, column]) => [
      (column as Int32Array).byteOffset,
      32 * (column as Int32Array).BYTES_PER_ELEMENT,
    ])
}

/** The groups in a chunk: a power of two. Each chunk costs a few atomic operations, and adds to the trunk. */
function chooseSpan({ seat, chunksPerThread }: Pool, groups: number, backupPerGroup: number): number {
  let span = CHUNK_GROUPS
  while (2 * span * backupPerGroup <= SPARE_BYTES && 2 * span * chunksPerThread * seat.seats <= groups)
    span *= 2
  return span
}

function hasMembers({ summary }: SlotSet, first: number, end: number): boolean {
  for (let i = first >> 5; i << 5 < end; i++) if (summary[i] !== 0) return true
  return false
}

export function splitWalk(scene: Scene, pool: Pool, loaded: LoadedKernels, name: string): Kernel {
  const [setName, ...prefixes] = WALKS[name]
  const set = (loaded.columns as Record<string, SlotSet>)[setName]
  const kernel = loaded.kernels[name] as Kernel
  const rewritten = listRewritten(loaded.columns, prefixes)
  const backupPerGroup = rewritten.reduce((sum, bytes, i) => (i % 2 ? sum + bytes : sum), 0)
  let sweepTrunk: ((span: number) => boolean) | undefined
  let task = -1
  // The second argument asks a tween kernel for the few that were just chained.
  return (dt = 0, onlyChained = 0) => {
    const occupied = onlyChained ? 0 : countGroups(set)
    if (occupied < pool.fewestGroups) return kernel(dt, onlyChained)
    if (task < 0) {
      task = pool.define(loaded, name, kernel, rewritten)
      if (name === 'sweep') sweepTrunk = createTrunkSweep(scene, loaded)
    }
    const span = chooseSpan(pool, occupied, backupPerGroup)
    if (sweepTrunk && !sweepTrunk(span)) return kernel()
    pool.argumentsOf(task)[0] = dt
    const groups = (set.extent[0] >> 5) + 1
    for (let first = 0; first < groups; first += span) {
      const end = Math.min(first + span, groups)
      if (hasMembers(set, first, end)) pool.post(task, first, end)
    }
    pool.wake()
    pool.join()
  }
}
