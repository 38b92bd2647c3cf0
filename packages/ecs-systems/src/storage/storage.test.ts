import { expect, it } from 'vitest'
import { createRandom } from '#testing/numbers.js'
import { createColumns, double, vector } from './columns.js'
import { heapOf } from './heap.js'
import { loadSimdKernels } from './load-kernels.js'
import { createStorage } from './memory.js'

const storageOf = (pages, capacity = 1000) =>
  createStorage(capacity, 'f32', new WebAssembly.Memory({ initial: pages, maximum: pages }))

it('keeps columns that do not fit outside the memory, and then gives no SIMD kernels', () => {
  const storage = storageOf(1, 4000)
  const columns = createColumns(storage, { first: vector, second: double })
  const inside = (column) => column.buffer === storage.wasm.buffer
  expect([inside(columns.first.z), inside(columns.second), columns.second.length]).toEqual([
    true,
    false,
    4001,
  ])
  expect(loadSimdKernels(storage, [''], columns)).toBe(null)
})

it('hands out blocks of zeros that never overlap, reuses them, and says when it is full', () => {
  const heap = heapOf(storageOf(64))
  const random = createRandom(1)
  const blocks = []
  for (let round = 1; round < 3000; round++) {
    const bytes = 4 * Math.ceil(2 ** random.between(0, 12))
    const address = heap.take(bytes)
    const words = heap.integers.subarray(address >> 2, (address + bytes) >> 2)
    expect([address > 0, address % 16, words.every((word) => word === 0)]).toEqual([true, 0, true])
    blocks.push({ address, bytes, round, words: words.fill(round) })
    if (blocks.length < 50) continue
    const [old] = blocks.splice(Math.floor(random.between(0, 50)), 1)
    expect(old.words.every((word) => word === old.round)).toBe(true)
    heap.give(old.address, old.bytes)
  }
  expect(heap.take(1 << 22)).toBe(0)
})
