import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

/** Runs a script in a process of its own, so that no contender shapes another's compiled code or heap. */
export function isolate<Result>(script: URL, ...args: string[]): Result {
  const command = ['--expose-gc', '--import', 'tsx', fileURLToPath(script), ...args]
  const output = execFileSync(process.execPath, command, {
    maxBuffer: 1 << 28,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  return JSON.parse(output.toString().trimEnd().split('\n').at(-1) ?? '')
}

/** Hands a result to the process that called `isolate`. */
export function reply(result: unknown): void {
  console.log(JSON.stringify(result))
}
