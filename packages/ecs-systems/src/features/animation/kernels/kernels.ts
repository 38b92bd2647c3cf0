import { defineFeature } from '../../../scene/state/feature.js'
import type { Scene } from '../../../scene/state/scene.js'
import { heapOf } from '../../../storage/heap.js'
import { loadSimdKernels } from '../../../storage/load-kernels.js'
import type { Keys } from '../keys/keys.js'
import { BINARY } from './binary.generated.js'
import { ScalarKernels } from './kernels.scalar.js'
import { freePackedKeys, packKeys } from './pack-keys.js'
import type { Player, PoseKernels, Table } from './program.js'
import { type Interpreter, Queue, queueBytes } from './queue.js'

const kernelsOf = /* @__PURE__ */ defineFeature(({ storage, columns }) => {
  const heap = heapOf(storage)
  const interpreter = loadSimdKernels<Interpreter>(storage, BINARY, columns)
  const address = heap && interpreter ? heap.take(queueBytes(storage.shared)) : 0
  return {
    queue: heap && interpreter && address ? new Queue(heap, interpreter, address) : null,
    scalar: new ScalarKernels(columns),
    players: new Map<Keys, Player>(),
  }
})

/** The player for rigs with the clip's own lanes. It packs the keys on their first use in a world. */
export function playerOf(scene: Scene, keys: Keys): Player {
  const { queue, players } = kernelsOf(scene)
  const heap = heapOf(scene.storage)
  const player = players.get(keys) ?? { keys, packed: heap && queue ? packKeys(heap, keys) : 0, places: null }
  players.set(keys, player)
  return player
}

/** Gives back the packed keys. No rig may play them any more. */
export function freePlayer(scene: Scene, keys: Keys): void {
  const { players } = kernelsOf(scene)
  const heap = heapOf(scene.storage)
  const packed = players.get(keys)?.packed
  if (heap && packed) freePackedKeys(heap, packed)
  players.delete(keys)
}

/** The SIMD kernels if a program's clips, tables and `blocks` of buffers all fit their memory. */
export function chooseKernels(
  scene: Scene,
  players: readonly Player[],
  tables: readonly Table[],
  blocks: number,
): PoseKernels {
  const { queue, scalar } = kernelsOf(scene)
  const fits = players.every(({ packed }) => packed) && tables.every(({ start }) => start)
  if (fits && queue?.reserve(blocks)) return queue
  scalar.reserve(blocks)
  return scalar
}

/** Runs what is queued. Until then no table that it names may change, and no pose is written. */
export function finishPrograms(scene: Scene): void {
  kernelsOf.ifUsed(scene)?.queue?.flush()
}

/** Whether other threads run the programs, so that each `finishPrograms` waits for them. */
export function hasCrew(scene: Scene): boolean {
  return kernelsOf.ifUsed(scene)?.queue?.hasCrew === true
}
