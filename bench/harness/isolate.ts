/** Each contender runs in a process of its own, so that none shapes another's compiled code or heap. */
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const FLAGS = ['--expose-gc', '--import', 'tsx']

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
