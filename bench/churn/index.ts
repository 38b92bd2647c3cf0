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
  const share = whole.timing.median - observed.timing.median
  const withObservers = whole.timing.median - bitecs.timing.median
  printTable(
    'Milliseconds per frame, with 1% of entities edited',
    ['Part', 'Time', 'Against a quiet frame'],
    [
      ['A quiet frame', showTiming(quiet.timing), ''],
      ['The whole frame', showTiming(whole.timing), ''],
      ['bitecs alone: the same entities and components', showTiming(bitecs.timing), ''],
      ['bitecs alone, calling as many empty observers', showTiming(observed.timing), ''],
      ["The plugin's share: its own code", digits(share), atMost(share / quiet.timing.median, 2)],
      [
        "The plugin's share, with bitecs's work for its observers",
        digits(withObservers),
        atMost(withObservers / quiet.timing.median, 2),
      ],
    ],
  )
}
