import { execFileSync, spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { choose } from '../harness/choose'
import { isolate } from '../harness/isolate'
import { atMost, digits, printTable } from '../harness/report'
import { ROBOTS } from './robots'

interface Result {
  microseconds: number
  solved: number
}

const cells = ({ microseconds, solved }: Result): string[] => [
  `${(100 * solved).toFixed(1)}%`,
  digits(microseconds),
]

export function run(names: readonly string[]): void {
  // Debian's packages serve its own Python, which may not be the first on the path.
  const python = ['python3', '/usr/bin/python3'].find(
    (command) => spawnSync(command, ['-c', 'import PyKDL, numpy']).status === 0,
  )
  if (!python) console.log('\nKDL is skipped: install python3-pykdl and python3-numpy to compare with it.')
  const rows = choose(ROBOTS, names).map(([name]) => {
    const ours = isolate<Result & { problem: unknown }>(new URL('worker.ts', import.meta.url), name)
    if (!python) return [name, ...cells(ours), '', '', '']
    const script = fileURLToPath(new URL('kdl.py', import.meta.url))
    const kdl: Result = JSON.parse(
      execFileSync(python, [script], { input: JSON.stringify(ours.problem) }).toString(),
    )
    return [name, ...cells(ours), ...cells(kdl), atMost(ours.microseconds / kdl.microseconds, 0.67)]
  })
  printTable('Inverse kinematics', ['Arm', 'Solved', 'Mean µs', 'KDL solved', 'KDL µs', 'Time ratio'], rows)
}
