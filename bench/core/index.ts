import { choose } from '../harness/choose'
import { isolate } from '../harness/isolate'
import { checkAgreement, digits, printTable } from '../harness/report'
import { PAIRS } from './pairs'

interface Result {
  nanoseconds: number
  results: number[]
}

export function run(names: readonly string[]): void {
  const rows = choose(PAIRS, names).map(([name, { twin }]) => {
    const [ours, theirs] = isolate<Result[]>(new URL('worker.ts', import.meta.url), name)
    checkAgreement(name, ours.results, theirs.results, 1e-4)
    const ratio = ours.nanoseconds / theirs.nanoseconds
    return [
      `\`${name}\``,
      digits(ours.nanoseconds),
      `\`${twin}\``,
      digits(theirs.nanoseconds),
      `${ratio.toFixed(1)}×`,
    ]
  })
  printTable('Nanoseconds per call', ['Ours', 'Time', 'gl-matrix', 'Time', 'Ratio'], rows)
}
