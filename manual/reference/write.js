// Rewrites docs/api.md and docs/api/.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { listFaults, printReference } from './pages.js'
import { readExports } from './read-exports.js'

const root = fileURLToPath(new URL('../..', import.meta.url))
const exports = await readExports(root)
const pages = printReference(exports)

rmSync(join(root, 'docs/api'), { recursive: true, force: true })
mkdirSync(join(root, 'docs/api'))
for (const [path, text] of pages) writeFileSync(join(root, path), text)

for (const fault of listFaults(exports)) {
  console.error(fault)
  process.exitCode = 1
}
