import { gzipSync } from 'node:zlib'
import { bundle } from '../harness/bundle'
import { isolate } from '../harness/isolate'
import { printTable } from '../harness/report'

const under = (value: number, limit: number): string => `under ${limit}${value < limit ? '' : ': MISSED'}`

export async function run(): Promise<void> {
  const [ours, bitecs] = ['plugin', 'bitecs'].map((mode) =>
    isolate<{ heap: number; buffers: number }>(new URL('worker.ts', import.meta.url), mode),
  )
  const kilobytes =
    gzipSync(await bundle(new URL('basic.ts', import.meta.url), [/^bitecs(\/|$)/])).length / 1000
  printTable(
    'Size',
    ['What', 'Measured', 'Target'],
    [
      [
        "Bytes per spinning entity in the plugin's storage",
        ours.buffers.toFixed(0),
        under(ours.buffers, 300),
      ],
      ['Bytes per entity that bitecs keeps for six components', bitecs.heap.toFixed(0), ''],
      [
        "Bytes per entity that bitecs adds for the plugin's observers",
        (ours.heap - bitecs.heap).toFixed(0),
        '',
      ],
      [
        'Gzipped kB of `installTransforms`, `addTransform`, `addSpin` and `updateTransforms`',
        kilobytes.toFixed(1),
        under(kilobytes, 20),
      ],
    ],
  )
}
