import { startLoopUnit } from '../frames/loop-unit'
import { choose } from '../harness/choose'
import { prepareAll, startRunner, takeTurns } from '../harness/race'
import { atLeast, checkAgreement, digits, printTable, showTiming } from '../harness/report'

const WORKER = new URL('worker.ts', import.meta.url)

/** Each has the least speed-up against one thread, or against the gl-matrix loop on the same scene. */
const SCENES: Record<string, { title: string; overOne?: number; overLoop?: number; pauses?: boolean }> = {
  trees: { title: 'Trees of 50', overLoop: 16 },
  busy: { title: 'The same after 4 ms of other work', pauses: true },
  asleep: { title: 'The same after 4 ms of sleep', pauses: true },
  'fixed-step': { title: 'The same under a fixed step: one tick and one blend' },
  million: { title: '1,000,000 entities in trees of 50', overOne: 1.4 },
  crowd: { title: 'The crowd of 5,000 characters, with palettes', overOne: 1.4 },
  arms: { title: '15,000 six-joint arms' },
  chains: { title: '40 chains of 2,500' },
  shuffled: { title: 'Shuffled ids, among 100,000 others' },
}

export async function run(names: readonly string[]): Promise<void> {
  const loopUnit = await startLoopUnit()
  const rows = []
  for (const [name, { title, overOne, overLoop, pauses }] of choose(SCENES, names)) {
    const runners = ['1', '2'].map((count) =>
      startRunner(WORKER, pauses ? ['trees', count, name] : [name, count]),
    )
    const [oneResults, twoResults] = await prepareAll(runners)
    checkAgreement(`${name} on two threads`, oneResults, twoResults, 0)
    const [one, two, loop] = await takeTurns(overLoop ? [...runners, loopUnit] : runners, 24)
    for (const runner of runners) runner.stop()
    const gain = one.median / two.median
    rows.push([
      `${title} (\`${name}\`)`,
      showTiming(one),
      showTiming(two),
      overOne ? atLeast(gain, overOne) : `${digits(gain)}×`,
      overLoop ? atLeast(loop.median / two.median, overLoop) : '',
    ])
  }
  loopUnit.stop()
  printTable(
    'Milliseconds per frame on two threads',
    ['Scene', 'One thread', 'Two threads', 'Speed-up', 'Against gl-matrix'],
    rows,
  )
}
