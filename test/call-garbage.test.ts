import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'

it('makes no garbage in a getter or a setter, with several worlds and kinds of array', () => {
  const probe = fileURLToPath(new URL('probes/call-garbage.js', import.meta.url))
  const flags = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64']
  const bytes = Object.entries(JSON.parse(String(execFileSync(process.execPath, [...flags, probe]))))
  expect(bytes).not.toEqual([])
  expect(bytes.filter(([, figure]) => !(figure < 1))).toEqual([])
})
