import { execFileSync, spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { choose } from '../harness/choose'
import { isolate } from '../harness/isolate'
import { atLeast, digits, printTable } from '../harness/report'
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
  const rows = choose(ROBOTS, names).flatMap(([name]) => {
    const { one, every, problem } = isolate<{ one: Result; every: Result | false; problem: unknown }>(
      new URL('worker.ts', import.meta.url),
      name,
    )
    const script = fileURLToPath(new URL('kdl.py', import.meta.url))
    const kdl: Result | undefined =
      python && JSON.parse(execFileSync(python, [script], { input: JSON.stringify(problem) }).toString())
    const row = (solver: string, ours: Result, target: number): string[] => [
      name,
      solver,
      ...cells(ours),
      ...(kdl ? [...cells(kdl), atLeast(kdl.microseconds / ours.microseconds, target)] : ['', '', '']),
    ]
    return [row('`solveIk`', one, 6), ...(every ? [row('`findIkSolutions`', every, 15)] : [])]
  })
  printTable(
    'Inverse kinematics',
    ['Arm', 'Solver', 'Solved', 'Mean µs', 'KDL solved', 'KDL µs', 'Speed-up'],
    rows,
  )
}
