import type { Timing } from './measure'

export function digits(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3)
}

export function showTiming({ median, low, high }: Timing): string {
  return `${digits(median)} (${digits(low)}–${digits(high)})`
}

export function atLeast(ratio: number, target: number): string {
  return `${digits(ratio)}× (at least ${target}${ratio >= target ? '' : ': MISSED'})`
}

export function atMost(ratio: number, target: number): string {
  return `${digits(ratio)}× (at most ${target}${ratio <= target ? '' : ': MISSED'})`
}

/** A time in loops, with its limit if it has one. */
export function showLoops(time: Timing, loop: Timing, limit?: number): string {
  const loops = time.median / loop.median
  return limit ? atMost(loops, limit).replace('×', '') : digits(loops)
}

/** Prints a Markdown table, ready for the manual. */
export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  if (rows.length === 0) return
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log(`\n## ${title}\n\n${lines.join('\n')}`)
}

/** Throws unless two contenders computed the same numbers: a time for a wrong result means nothing. */
export function checkAgreement(
  label: string,
  a: readonly number[],
  b: readonly number[],
  tolerance: number,
): void {
  if (a.length === 0 || a.length !== b.length)
    throw new Error(`${label}: there are ${a.length} results against ${b.length}.`)
  // JSON turns NaN into null, which would count as 0.
  if (![...a, ...b].every(Number.isFinite)) throw new Error(`${label}: a result is not finite.`)
  const error = a.reduce((worst, x, i) => Math.max(worst, Math.abs(x - b[i])), 0)
  if (error > tolerance) throw new Error(`${label}: the results differ by ${error}, over ${tolerance}.`)
}
