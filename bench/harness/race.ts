/** Processes are timed in turns, never at once, so a change in the machine's speed falls on all alike. */
import { fork, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { FLAGS } from './isolate'
import { sample, summarize, type Timing } from './measure'

export interface Outcome {
  timing: Timing
  /** What the contender computed, to check against the others. */
  results: number[]
}

/** A process whose script calls `compete`. */
export interface Runner {
  /** Has it build a job, and returns that job's results. */
  prepare(job?: string): Promise<number[]>
  warmUp(): Promise<unknown>
  time(): Promise<number[]>
  stop(): void
}

export interface Job {
  results: number[]
  run(): void
  /** How many runs make one sample: 1 unless given. */
  batch?: number
  /** Runs before each sample, and is not timed. */
  before?(): void
}

type Request = { step: 'prepare'; job: string } | { step: 'warmUp' | 'time' }

export function startRunner(script: URL, args: readonly string[]): Runner {
  const child = fork(fileURLToPath(script), args, { execArgv: FLAGS, serialization: 'advanced' })
  const ended = once(child, 'exit').then(() =>
    Promise.reject(new Error(`The contender '${args.join(' ')}' failed.`)),
  )
  async function ask(request: Request): Promise<number[]> {
    child.send(request)
    return (await Promise.race([once(child, 'message'), ended]))[0]
  }
  return {
    prepare: (job = '') => ask({ step: 'prepare', job }),
    async warmUp() {
      await ask({ step: 'warmUp' })
      // Cores differ in speed on shared machines, so where Linux allows it every main thread gets the same one.
      spawnSync('taskset', ['-cp', '0', String(child.pid)])
    },
    time: () => ask({ step: 'time' }),
    stop: () => child.disconnect(),
  }
}

/** Building is not timed, so all do it at once. Returns the results of each. */
export async function prepareAll(runners: readonly Runner[], job?: string): Promise<number[][]> {
  const results = await Promise.all(runners.map((runner) => runner.prepare(job)))
  for (const runner of runners) await runner.warmUp()
  return results
}

export async function takeTurns(runners: readonly Runner[], rounds: number): Promise<Timing[]> {
  const samples = runners.map((): number[] => [])
  for (let round = 0; round < rounds; round++) {
    for (const [i, runner] of runners.entries()) samples[i].push(...(await runner.time()))
  }
  return samples.map(summarize)
}

/** Times a script once for each list of arguments. */
export async function race(script: URL, entrants: readonly (readonly string[])[]): Promise<Outcome[]> {
  const runners = entrants.map((args) => startRunner(script, args))
  const results = await prepareAll(runners)
  const timings = await takeTurns(runners, 24)
  for (const runner of runners) runner.stop()
  return timings.map((timing, i) => ({ timing, results: results[i] }))
}

/** What a script computes, without timing it. */
export async function resultsOf(script: URL, args: readonly string[]): Promise<number[]> {
  const runner = startRunner(script, args)
  const results = await runner.prepare()
  runner.stop()
  return results
}

/** The other end of a `Runner`. */
export function compete(prepare: (job: string) => Job | Promise<Job>): void {
  let job: Job
  async function answer(request: Request): Promise<number[]> {
    if (request.step === 'prepare') {
      job = await prepare(request.job)
      globalThis.gc?.()
      return job.results
    }
    const { run, batch = 1, before } = job
    // The first sample of a turn refills the caches, and is left out.
    return request.step === 'time' ? sample(run, batch, 2, 25, before).slice(1) : sample(run, batch, 3, 300)
  }
  process.on('message', async (request: Request) => process.send?.(await answer(request)))
}
