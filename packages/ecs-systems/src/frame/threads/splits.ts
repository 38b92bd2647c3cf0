/** Which kernels are split among threads, and how. The others run on the caller's. */
import type { Crew } from '../../features/animation/kernels/queue.js'
import type { Scene } from '../../scene/state/scene.js'
import type { LoadedKernels } from '../../storage/memory.js'
import type { Kernel } from './board.js'
import { CHUNK_GROUPS } from './layout.js'
import { type Pool, SPARE_BYTES } from './pool.js'
import { splitWalk, WALKS } from './walks.js'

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
