import { startLoopUnit } from '../frames/loop-unit'
import { TOLERANCE } from '../frames/scenes'
import { choose } from '../harness/choose'
import { prepareAll, type Runner, startRunner, takeTurns } from '../harness/race'
import { atLeast, atMost, checkAgreement, digits, printTable, showLoops, showTiming } from '../harness/report'
import { FEATURE_SCENES } from './list'
import type { FeatureScene } from './scene'

const WORKER = new URL('worker.ts', import.meta.url)

async function measureScene(name: string, scene: FeatureScene, loopUnit: Runner): Promise<string[]> {
  const { title, rival, maxLoops, minSpeedUp, tidy } = scene
  const runners = ['ours', 'theirs'].map((side) => startRunner(WORKER, [name, side]))
  if (tidy) runners.push(startRunner(WORKER, [tidy.scene, 'ours']))
  const [ourResults, theirResults] = await prepareAll(runners)
  checkAgreement(`${name} against ${rival}`, ourResults, theirResults, TOLERANCE)
  const [loop, ours, theirs, tidyCase] = await takeTurns([loopUnit, ...runners], 12)
  for (const runner of runners) runner.stop()
  const speedUp = theirs.median / ours.median
  return [
    `${title} (\`${name}\`)`,
    showTiming(ours),
    showLoops(ours, loop, maxLoops),
    tidy ? atMost(ours.median / tidyCase.median, tidy.maxRatio) : '',
    rival,
    showTiming(theirs),
    minSpeedUp ? atLeast(speedUp, minSpeedUp) : `${digits(speedUp)}×`,
  ]
}

export async function run(names: readonly string[]): Promise<void> {
  const scenes = choose(FEATURE_SCENES, names)
  const loopUnit = await startLoopUnit()
  const rows = []
  for (const [name, scene] of scenes) rows.push(await measureScene(name, scene, loopUnit))
  loopUnit.stop()
  printTable(
    'Milliseconds per frame of each feature',
    ['Scene', 'Ours', 'In loops', 'Against the tidy case', 'Against', 'Theirs', 'Speed-up'],
    rows,
  )
}
