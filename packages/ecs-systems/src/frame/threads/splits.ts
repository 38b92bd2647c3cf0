/** Which kernels are split among threads, and how. The others run on the caller's. */
import type { Crew } from '../../features/animation/kernels/queue.js'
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
const WALKS: Record<string, readonly string[]> = {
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

function splitWalk(scene: Scene, pool: Pool, loaded: LoadedKernels, name: string): Kernel {
  const [setName, ...prefixes] = WALKS[name]
  const set = (loaded.columns as Record<string, SlotSet>)[setName]
  const kernel = loaded.kernels[name] as Kernel
  let sweepTrunk: (() => boolean) | undefined
  let task = -1
  // The second argument asks a tween kernel for the few that were just chained.
  return (dt = 0, onlyChained = 0) => {
    if (onlyChained || countGroups(set) < pool.fewestGroups) return kernel(dt, onlyChained)
    if (task < 0) {
      task = pool.define(loaded, name, kernel, listRewritten(loaded.columns, prefixes))
      if (name === 'sweep') sweepTrunk = createTrunkSweep(scene, loaded)
    }
    if (sweepTrunk && !sweepTrunk()) return kernel()
    pool.argumentsOf(task)[0] = dt
    const { summary, extent } = set
    const groups = (extent[0] >> 5) + 1
    for (let first = 0; first < groups; first += CHUNK_GROUPS) {
      if (summary[first >> 5] | summary[(first >> 5) + 1])
        pool.post(task, first, Math.min(first + CHUNK_GROUPS, groups))
    }
    pool.wake()
    pool.join()
  }
}

/** A crowd's palettes, in chunks of about as many matrices as a sweep's. */
function splitRows(pool: Pool, loaded: LoadedKernels): Kernel {
  const kernel = loaded.kernels.writeRows as Kernel
  let task = -1
  return (out, matrices, slots, inverseBinds, count, stride, rows) => {
    if (rows * count < 32 * pool.fewestGroups)
      return kernel(out, matrices, slots, inverseBinds, count, stride, rows)
    if (task < 0) task = pool.define(loaded, 'writeRows', kernel)
    const given = pool.argumentsOf(task)
    given[0] = out
    given[1] = matrices
    given[2] = slots
    given[3] = inverseBinds
    given[4] = count
    given[5] = stride
    given[6] = rows
    const step = Math.ceil((32 * CHUNK_GROUPS) / count)
    for (let row = 0; row < rows; row += step) pool.post(task, row, row + step)
    pool.wake()
    pool.join()
  }
}

/** Workers run animators' programs while the caller is still issuing the next. */
function createCrew(pool: Pool, loaded: LoadedKernels): Crew {
  const task = pool.define(loaded, 'runShare', loaded.kernels.runShare as Kernel)
  return {
    workspaceBytes: SPARE_BYTES,
    handOut(first, end) {
      pool.post(task, first, end)
      pool.wakeIfWorthwhile()
    },
    join: () => pool.join(),
  }
}

/** Replaces the kernels that can be split, and returns the function that puts them back. */
export function splitKernels(scene: Scene, pool: Pool, loaded: LoadedKernels): () => void {
  const { kernels } = loaded
  const before = { ...kernels }
  for (const name in WALKS) if (name in kernels) kernels[name] = splitWalk(scene, pool, loaded, name)
  if ('writeRows' in kernels) kernels.writeRows = splitRows(pool, loaded)
  if ('runShare' in kernels) kernels.crew = createCrew(pool, loaded)
  return () => Object.assign(kernels, before, 'crew' in kernels && { crew: undefined })
}
