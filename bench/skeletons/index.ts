import { race } from '../harness/isolate'
import { atLeast, checkAgreement, printTable, showTiming } from '../harness/report'

export async function run(): Promise<void> {
  const [ours, three] = await race(new URL('worker.ts', import.meta.url), [['plugin'], ['three']])
  checkAgreement('Skeletons', ours.results, three.results, 2e-4)
  printTable(
    'Milliseconds per frame of animation',
    ['Scene', 'Ours', 'three.js', 'Speed-up'],
    [
      [
        '1,000 skeletons of 25 bones',
        showTiming(ours.timing),
        showTiming(three.timing),
        atLeast(three.timing.median / ours.timing.median, 5),
      ],
    ],
  )
}
