import { isolate } from '../harness/isolate'
import { measure, type Timing } from '../harness/measure'
import { atLeast, atMost, checkAgreement, digits, printTable, showTiming } from '../harness/report'
import type { SceneName } from './scenes'
import type { Trial } from './trial'

/** Scenes are a few units across, and every contender but three.js rounds to single precision. */
const TOLERANCE = 2e-4

const trials = new Map<string, Trial>()

function trial(scene: SceneName, ...contender: string[]): Trial {
  const key = [scene, ...contender].join()
  const result = trials.get(key) ?? isolate<Trial>(new URL('worker.ts', import.meta.url), scene, ...contender)
  trials.set(key, result)
  return result
}

/** Times a contender, once its matrices have agreed with those of the gl-matrix loop. */
function time(scene: SceneName, ...contender: string[]): Timing {
  const { timing, matrices } = trial(scene, ...contender)
  checkAgreement(
    `${contender.join(' ')} on ${scene}`,
    matrices,
    trial(scene, 'gl-matrix').matrices,
    TOLERANCE,
  )
  return timing
}

function versus(label: string, scene: SceneName, rival: string, target?: number, backend = 'simd'): string[] {
  const [ours, theirs] = [time(scene, 'plugin', backend), time(scene, rival)]
  const ratio = theirs.median / ours.median
  return [
    label,
    showTiming(ours),
    rival,
    showTiming(theirs),
    target ? atLeast(ratio, target) : `${digits(ratio)}×`,
  ]
}

function scaling(label: string, scene: SceneName, base: SceneName, target: number): string[] {
  const timing = time(scene, 'plugin', 'simd')
  const baseline = time(base, 'plugin', 'simd')
  return [label, showTiming(timing), showTiming(baseline), atMost(timing.median / baseline.median, target)]
}

/** Spin reads 29 bytes and writes 16; propagation reads 48 and writes 64. A copy moves each byte twice. */
function copyRow(): string[] {
  const [from, to] = [0, 1].map(() => new Uint8Array((100_000 * (29 + 16 + 48 + 64)) / 2).fill(1))
  const [ours, copy] = [time('trees', 'plugin', 'simd'), measure(() => to.set(from))]
  return [
    'Trees of 50',
    showTiming(ours),
    'copying the same bytes',
    showTiming(copy),
    `${digits(copy.median / ours.median)}×`,
  ]
}

export function run(): void {
  printTable(
    'Milliseconds per frame, against others',
    ['Scene', 'Ours', 'Against', 'Theirs', 'Speed-up'],
    [
      versus('Trees of 50', 'trees', 'gl-matrix', 10),
      versus('Trees of 50', 'trees', 'three', 40),
      versus('Trees of 50', 'trees', 'playcanvas'),
      copyRow(),
      versus('No hierarchy', 'flat', 'gl-matrix', 6),
      versus('40 chains of 2,500', 'chains', 'gl-matrix', 6),
      versus('15,000 six-joint arms', 'arms', 'gl-matrix', 6),
      versus('Trees of 50, all slerping', 'slerping', 'gl-matrix', 6),
      versus('Shuffled ids, among 100,000 others', 'shuffled', 'gl-matrix', 4),
      versus('Trees of 50, TypeScript back end', 'trees', 'gl-matrix', 1.5, 'js'),
    ],
  )
  printTable(
    'Milliseconds per frame, against ourselves',
    ['Scene', 'Time', 'Baseline', 'Ratio'],
    [
      scaling('90% of the trees `Static`, against all moving', 'mostlyStatic', 'trees', 0.25),
      scaling('1,000 entities in a capacity of 1,000,000, against a tight one', 'roomy', 'thousand', 2),
      scaling('1,000,000 entities, against 100,000', 'million', 'trees', 15),
    ],
  )
}
