import { existsSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { bundle } from '../harness/bundle'
import { choose } from '../harness/choose'
import { isolate } from '../harness/isolate'
import { digits, printTable } from '../harness/report'
import { PROCESS_MAPS, type Usage } from './usage'
import { USES } from './uses'

const WORKER = new URL('worker.ts', import.meta.url)

const under = (value: number, limit: number): string => `under ${limit}${value < limit ? '' : ': MISSED'}`
const whole = (bytes: number): string => String(Math.round(bytes))

async function bundleRow(): Promise<string[]> {
  const code = await bundle(new URL('basic.ts', import.meta.url), [/^bitecs(\/|$)/])
  const kilobytes = gzipSync(code).length / 1000
  const title = 'Gzipped kB of `installTransforms`, `addTransform`, `addSpin` and `updateTransforms`'
  return [title, kilobytes.toFixed(1), under(kilobytes, 20)]
}

function memoryRows(): string[][] {
  const ours = isolate<Usage & { reserved: number; addressSpace: number }>(WORKER, 'spinning')
  const bitecs = isolate<Usage>(WORKER, 'bitecs')
  const storage = ours.resident + ours.arrays
  return [
    ["Resident bytes per spinning entity in the plugin's storage", whole(storage), under(storage, 300)],
    ['Bytes per entity that bitecs keeps for six components', whole(bitecs.heap), ''],
    ['Bytes of heap per entity that the plugin adds to those', whole(ours.heap - bitecs.heap), ''],
    ["MB reserved for the world's memory, at a capacity of 100,000", digits(ours.reserved / 1e6), ''],
    [
      "GB of address space that it takes, with the engine's guard regions",
      digits(ours.addressSpace / 1e9),
      '',
    ],
  ]
}

export async function run(names: readonly string[]): Promise<void> {
  const uses = choose(USES, names)
  const onLinux = existsSync(PROCESS_MAPS)
  if (!onLinux) console.log(`\nMemory is skipped: it is read from Linux's ${PROCESS_MAPS}.`)
  if (names.length === 0)
    printTable('Size', ['What', 'Measured', 'Target'], [...(onLinux ? memoryRows() : []), await bundleRow()])
  if (!onLinux) return
  printTable(
    'Bytes per entity that each feature adds to 100,000 entities in trees of 50',
    ['Use', "Resident in the world's memory", 'Other typed arrays', "Heap, bitecs's included"],
    uses.map(([name, { title }]) => {
      const { resident, arrays, heap } = isolate<Usage>(WORKER, name)
      return [`${title} (\`${name}\`)`, ...[resident, arrays, heap].map(whole)]
    }),
  )
}
