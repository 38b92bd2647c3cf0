import { startLoopUnit } from '../frames/loop-unit'
import { TOLERANCE } from '../frames/scenes'
import { choose } from '../harness/choose'
import { prepareAll, startRunner, takeTurns } from '../harness/race'
import { checkAgreement, digits, printTable, showLoops, showTiming } from '../harness/report'
import { CALLS } from './calls'

export async function run(names: readonly string[]): Promise<void> {
  const calls = choose(CALLS, names)
  const loopUnit = await startLoopUnit()
  const sides = ['ours', 'theirs'].map((side) => startRunner(new URL('worker.ts', import.meta.url), [side]))
  const rows = []
  for (const [name, { maxLoops }] of calls) {
    const [ourResults, theirResults] = await prepareAll(sides, name)
    checkAgreement(`${name} against three.js`, ourResults, theirResults, TOLERANCE)
    const [loop, ours, theirs] = await takeTurns([loopUnit, ...sides], maxLoops ? 12 : 5)
    const ratio = `${digits(ours.median / theirs.median)}×`
    rows.push([`\`${name}\``, showTiming(ours), showLoops(ours, loop, maxLoops), showTiming(theirs), ratio])
  }
  for (const runner of [loopUnit, ...sides]) runner.stop()
  printTable(
    'Milliseconds for one call on each of 100,000 entities in trees of 50',
    ['Call', 'Ours', 'In loops', 'three.js', 'Time ratio'],
    rows,
  )
}
