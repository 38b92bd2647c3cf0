import { choose } from '../harness/choose'
import { type Outcome, race, resultsOf } from '../harness/race'
import { atLeast, atMost, checkAgreement, digits, printTable, showTiming } from '../harness/report'
import { type SceneName, TOLERANCE } from './scenes'

const WORKER = new URL('worker.ts', import.meta.url)
const LOOPS = ['fused', 'split'].map((form) => ['gl-matrix', form])

const fastest = (outcomes: Outcome[]): Outcome =>
  outcomes.reduce((a, b) => (a.timing.median <= b.timing.median ? a : b))

function row(label: string, ours: Outcome, rival: string, theirs: Outcome, target?: number): string[] {
  if (theirs.results.length > 0)
    checkAgreement(`${label} against ${rival}`, ours.results, theirs.results, TOLERANCE)
  const ratio = theirs.timing.median / ours.timing.median
  return [
    label,
    showTiming(ours.timing),
    rival,
    showTiming(theirs.timing),
    target ? atLeast(ratio, target) : `${digits(ratio)}×`,
  ]
}

async function trees(): Promise<string[][]> {
  const entrants = [['plugin'], ['plugin', 'js'], ['three'], ['playcanvas'], ['copy'], ...LOOPS]
  const [simd, js, three, playcanvas, copy, ...loops] = await race(
    WORKER,
    entrants.map((args) => ['trees', ...args]),
  )
  const loop = fastest(loops)
  return [
    row('Trees of 50', simd, 'gl-matrix', loop, 12),
    row('Trees of 50', simd, 'three.js', three, 40),
    row('Trees of 50', simd, 'PlayCanvas', playcanvas),
    row('Trees of 50', simd, 'copying as many bytes', copy),
    row('Trees of 50, TypeScript back end', js, 'gl-matrix', loop, 1.5),
  ]
}

/** A game's other work leaves little of a scene in the caches from one frame to the next. */
async function cold(): Promise<string[][]> {
  const [ours, ...loops] = await race(
    WORKER,
    [['plugin', 'simd'], ...LOOPS].map((args) => ['trees', ...args, 'cold']),
  )
  return [row('Trees of 50, with cold caches', ours, 'gl-matrix', fastest(loops))]
}

async function versusLoop(label: string, scene: SceneName, target: number): Promise<string[][]> {
  const [ours, ...loops] = await race(
    WORKER,
    [['plugin'], ...LOOPS].map((args) => [scene, ...args]),
  )
  return [row(label, ours, 'gl-matrix', fastest(loops), target)]
}

async function scaling(
  label: string,
  scene: SceneName,
  base: SceneName,
  target: number,
): Promise<string[][]> {
  const [ours, baseline] = await race(WORKER, [
    [scene, 'plugin'],
    [base, 'plugin'],
  ])
  checkAgreement(label, ours.results, await resultsOf(WORKER, [scene, 'gl-matrix']), TOLERANCE)
  const ratio = ours.timing.median / baseline.timing.median
  return [[label, showTiming(ours.timing), showTiming(baseline.timing), atMost(ratio, target)]]
}

type Races = Record<string, () => Promise<string[][]>>

const AGAINST_OTHERS: Races = {
  trees,
  cold,
  flat: () => versusLoop('No hierarchy', 'flat', 6),
  chains: () => versusLoop('40 chains of 2,500', 'chains', 6),
  arms: () => versusLoop('15,000 six-joint arms', 'arms', 6),
  slerping: () => versusLoop('Trees of 50, all slerping', 'slerping', 6),
  shuffled: () => versusLoop('Shuffled ids, among 100,000 others', 'shuffled', 4),
}

const AGAINST_OURSELVES: Races = {
  static: () => scaling('90% of the trees `Static`, against all moving', 'mostlyStatic', 'trees', 0.25),
  roomy: () =>
    scaling('1,000 entities in a capacity of 1,000,000, against a tight one', 'roomy', 'thousand', 2),
  million: () => scaling('1,000,000 entities, against 100,000', 'million', 'trees', 15),
}

export async function run(names: readonly string[]): Promise<void> {
  const [others, ourselves]: string[][][] = [[], []]
  for (const [name, runRace] of choose({ ...AGAINST_OTHERS, ...AGAINST_OURSELVES }, names)) {
    const rows = name in AGAINST_OTHERS ? others : ourselves
    rows.push(...(await runRace()))
  }
  printTable(
    'Milliseconds per frame, against others',
    ['Scene', 'Ours', 'Against', 'Theirs', 'Speed-up'],
    others,
  )
  printTable('Milliseconds per frame, against ourselves', ['Scene', 'Time', 'Baseline', 'Ratio'], ourselves)
}
