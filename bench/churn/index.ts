import { TOLERANCE } from '../frames/scenes'
import { race } from '../harness/isolate'
import { atMost, checkAgreement, digits, printTable, showTiming } from '../harness/report'

export async function run(): Promise<void> {
  const [whole, bitecs, observed, quiet] = await race(new URL('worker.ts', import.meta.url), [
    ['plugin'],
    ['bitecs'],
    ['observed'],
    ['quiet'],
  ])
  checkAgreement(
    'Matrices after churn, against climbing to the root',
    whole.results,
    whole.results.map(() => 0),
    TOLERANCE,
  )
  const [calls, observers] = [
    bitecs.timing.median - quiet.timing.median,
    observed.timing.median - bitecs.timing.median,
  ]
  const share = whole.timing.median - calls - observers
  printTable(
    'Milliseconds per frame, with 1% of entities edited',
    ['Part', 'Time', 'Against a quiet frame'],
    [
      ['A quiet frame', showTiming(quiet.timing), ''],
      ['The whole frame', showTiming(whole.timing), ''],
      ["bitecs's share: adding and removing entities and components", digits(calls), ''],
      ["bitecs's share: calling the plugin's observers", digits(observers), ''],
      ["The plugin's share", digits(share), atMost(share / quiet.timing.median, 2)],
    ],
  )
}
