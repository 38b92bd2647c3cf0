import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'

it('makes no garbage in solving a tree, or in following targets that share joints', () => {
  const probe = fileURLToPath(new URL('probes/tree-garbage.js', import.meta.url))
  const flags = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
  const bytes = Object.entries(JSON.parse(String(execFileSync(process.execPath, [...flags, probe]))))
  expect(bytes).toHaveLength(4)
  expect(bytes.filter(([, figure]) => !(figure < 1))).toEqual([])
}, 60_000)
