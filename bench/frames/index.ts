import { type Outcome, race } from '../harness/isolate'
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
    row('Trees of 50', simd, 'gl-matrix', loop, 10),
    row('Trees of 50', simd, 'three.js', three, 40),
    row('Trees of 50', simd, 'PlayCanvas', playcanvas),
    row('Trees of 50', simd, 'copying as many bytes', copy),
    row('Trees of 50, TypeScript back end', js, 'gl-matrix', loop, 1.5),
  ]
}

async function versusLoop(label: string, scene: SceneName, target: number): Promise<string[]> {
  const [ours, ...loops] = await race(
    WORKER,
    [['plugin'], ...LOOPS].map((args) => [scene, ...args]),
  )
  return row(label, ours, 'gl-matrix', fastest(loops), target)
}

async function scaling(label: string, scene: SceneName, base: SceneName, target: number): Promise<string[]> {
  const [ours, baseline, check] = await race(WORKER, [
    [scene, 'plugin'],
    [base, 'plugin'],
    [scene, 'gl-matrix'],
  ])
  checkAgreement(label, ours.results, check.results, TOLERANCE)
  return [
    label,
    showTiming(ours.timing),
    showTiming(baseline.timing),
    atMost(ours.timing.median / baseline.timing.median, target),
  ]
}

export async function run(): Promise<void> {
  printTable(
    'Milliseconds per frame, against others',
    ['Scene', 'Ours', 'Against', 'Theirs', 'Speed-up'],
    [
      ...(await trees()),
      await versusLoop('No hierarchy', 'flat', 6),
      await versusLoop('40 chains of 2,500', 'chains', 6),
      await versusLoop('15,000 six-joint arms', 'arms', 6),
      await versusLoop('Trees of 50, all slerping', 'slerping', 6),
      await versusLoop('Shuffled ids, among 100,000 others', 'shuffled', 4),
    ],
  )
  printTable(
    'Milliseconds per frame, against ourselves',
    ['Scene', 'Time', 'Baseline', 'Ratio'],
    [
      await scaling('90% of the trees `Static`, against all moving', 'mostlyStatic', 'trees', 0.25),
      await scaling('1,000 entities in a capacity of 1,000,000, against a tight one', 'roomy', 'thousand', 2),
      await scaling('1,000,000 entities, against 100,000', 'million', 'trees', 15),
    ],
  )
}
