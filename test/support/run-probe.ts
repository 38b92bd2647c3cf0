import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

/** Compiling on the main thread makes the moment of optimisation, and so the result, repeatable. */
const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
/** In milliseconds. It ends a probe that hangs, which would outlive its test. */
const TIMEOUT = 200_000

/** Runs a script of test/probes on the built package, in a process of its own. Returns the JSON that it prints. */
export async function runProbe(script, ...args) {
  const file = fileURLToPath(new URL(`../probes/${script}`, import.meta.url))
  const { stdout } = await promisify(execFile)(process.execPath, [...FLAGS, file, ...args], {
    timeout: TIMEOUT,
  })
  return JSON.parse(stdout)
}
