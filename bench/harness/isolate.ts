/** Each contender runs in a process of its own, so that none shapes another's compiled code or heap. */
import { execFileSync, fork, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { sample, summarize, type Timing } from './measure'

const FLAGS = ['--expose-gc', '--import', 'tsx']
const ROUNDS = 24

/** Runs a script to its end, and returns what it gave to `reply`. */
export function isolate<Result>(script: URL, ...args: string[]): Result {
  const output = execFileSync(process.execPath, [...FLAGS, fileURLToPath(script), ...args], {
    maxBuffer: 1 << 28,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  return JSON.parse(output.toString().trimEnd().split('\n').at(-1) ?? '')
}

export function reply(result: unknown): void {
  console.log(JSON.stringify(result))
}

export interface Outcome {
  timing: Timing
  /** What the contender computed, to check against the others. */
  results: number[]
}

async function start(
  script: URL,
  args: readonly string[],
): Promise<{ results: number[]; time(): Promise<number[]>; stop(): void }> {
  const child = fork(fileURLToPath(script), args, { execArgv: FLAGS })
  const ended = once(child, 'exit').then(() =>
    Promise.reject(new Error(`The contender ${args.join(' ')} failed.`)),
  )
  const answer = async (): Promise<number[]> => (await Promise.race([once(child, 'message'), ended]))[0]
  const results = await answer()
  // Cores differ in speed on shared machines, so where Linux allows it every main thread gets the same one.
  spawnSync('taskset', ['-cp', '0', String(child.pid)])
  return {
    results,
    time() {
      child.send('time')
      return answer()
    },
    stop: () => child.disconnect(),
  }
}

/**
 * Times scripts that call `compete`, one for each list of arguments. They take turns, never running
 * at once, so a change in the machine's speed falls on all alike.
 */
export async function race(script: URL, entrants: readonly (readonly string[])[]): Promise<Outcome[]> {
  const contenders = []
  for (const args of entrants) contenders.push(await start(script, args))
  const samples = entrants.map((): number[] => [])
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, contender] of contenders.entries()) samples[i].push(...(await contender.time()))
  }
  for (const contender of contenders) contender.stop()
  return contenders.map(({ results }, i) => ({ results, timing: summarize(samples[i]) }))
}

/** The other end of `race`. */
export function compete(results: number[], run: () => void, batch = 1): void {
  globalThis.gc?.()
  sample(run, batch, 10, 500)
  process.send?.(results)
  // The first sample of a turn refills the caches, and is left out.
  process.on('message', () => process.send?.(sample(run, batch, 3, 40).slice(1)))
}
