import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { readPage } from '#testing/markdown.js'
import { listFaults, printReference } from '../manual/reference/pages.js'
import { readExports } from '../manual/reference/read-exports.js'
import { ROOT } from '../manual/site/render.js'

const { exports: entryPoints } = JSON.parse(readPage('package.json'))
const exported = await readExports(ROOT)

it('has a topic and a doc comment for every export', () => {
  expect(listFaults(exported)).toEqual([])
})

it('has an API reference that is current: run `npm run docs` if not', () => {
  const paths = ['docs/api.md', ...readdirSync(join(ROOT, 'docs/api')).map((file) => `docs/api/${file}`)]
  const pages = printReference(exported)
  expect(paths.sort()).toEqual([...pages.keys()].sort())
  for (const [path, text] of pages) expect(readPage(path), path).toBe(text)
})

it.each(Object.keys(entryPoints).filter((path) => entryPoints[path].types))(
  'lists all that a program can import from %s',
  async (path) => {
    const module = await import(/* @vite-ignore */ join(ROOT, entryPoints[path].default))
    const names = Object.entries(module).flatMap(([name, value]) =>
      typeof value === 'object' ? Object.keys(value).map((member) => `${name}.${member}`) : [name],
    )
    const listed = exported.filter(({ entry }) => entry === `bitecs-transform${path.slice(1)}`)
    expect(listed.map(({ name }) => name)).toEqual(expect.arrayContaining(names))
  },
)

it('gives types, defaults, results and errors, and names what lacks a topic or a comment', async () => {
  const root = mkdtempSync(join(tmpdir(), 'bitecs-transform-reference-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const files = {
    'package.json': JSON.stringify({ name: 'toy', exports: { './doors': { types: './dist/index.d.ts' } } }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, lib: ['es5'], types: [] } }),
    'packages/index.ts': [
      "export { stray } from './door.js'",
      '// Topic: Doors',
      "export { bare, open, type OpenOptions, type Ring } from './door.js'",
    ].join('\n'),
    'packages/door.ts': `
      type Side = 'left' | 'right'
      /** Has no topic. */
      export function stray(): void {}
      export function bare(): void {}
      /** How to open. */
      export interface OpenOptions {
        /** The left unless given. */
        side?: Side
        latch?: { lift(): void }
      }
      /** Holds keys. */
      export interface Ring<Key> {
        add<Added extends Key>(key: Added): Added
      }
      /**
       * Opens a door.
       * @param angle - In radians.
       * @returns Whether it moved.
       * @throws RangeError if it is locked.
       */
      export function open(angle = 1.5, options: OpenOptions = {}): boolean { return true }`,
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  const toy = await readExports(root)
  expect(listFaults(toy)).toEqual([
    expect.stringMatching(/^stray of toy\/doors has no "\/\/ Topic/),
    'bare of toy/doors has no doc comment.',
  ])
  expect(printReference(toy).get('docs/api/doors.md').split('\n')).toEqual(
    expect.arrayContaining([
      'open(angle: number = 1.5, options?: OpenOptions): boolean',
      '- `angle`: In radians.',
      '- Returns whether it moved.',
      '- Throws `RangeError` if it is locked.',
      '- Types: [`OpenOptions`](#openoptions)',
      "| `side?` | `'left' \\| 'right'` | The left unless given. |",
      '| `latch?` | `{ lift: () => void }` |  |',
      '| `add` | `<Added extends Key>(key: Added): Added` |  |',
    ]),
  )
})
