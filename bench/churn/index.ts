import { TOLERANCE } from '../frames/scenes'
import { race } from '../harness/race'
import { atMost, checkAgreement, digits, printTable, showTiming } from '../harness/report'

async function column(reach: 'tree' | 'scene'): Promise<string[]> {
  const entrants = ['plugin', 'bitecs', 'quiet'].map((mode) => [mode, reach])
  const [whole, bitecs, quiet] = await race(new URL('worker.ts', import.meta.url), entrants)
  checkAgreement(
    'Matrices after churn, against climbing to the root',
    whole.results,
    whole.results.map(() => 0),
    TOLERANCE,
  )
  const calls = bitecs.timing.median - quiet.timing.median
  const share = whole.timing.median - calls
  return [
    showTiming(quiet.timing),
    showTiming(whole.timing),
    ...[calls, share].map(digits),
    atMost(share / quiet.timing.median, 2),
  ]
}

export async function run(): Promise<void> {
  const [near, far] = [await column('tree'), await column('scene')]
  const labels = [
    'A quiet frame',
    'The whole frame',
    "bitecs's share: adding and removing entities and components",
    "The plugin's share",
    "The plugin's share against a quiet frame",
  ]
  printTable(
    'Milliseconds per frame, with 1% of entities edited',
    ['Part', 'New parents in the same tree', 'New parents anywhere'],
    labels.map((label, i) => [label, near[i], far[i]]),
  )
}
