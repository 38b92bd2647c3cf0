/**
 * The `ts` blocks of a page form one program, which is type-checked, run, and held to what it says it
 * prints. Each `ts browser` block stands alone and is type-checked. The install tests run the `sh` blocks.
 */
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { codeBlocks, PAGES, promisedOutput } from '#testing/markdown.js'

const root = fileURLToPath(new URL('..', import.meta.url))
// Inside the package, so that the programs can import it by name.
const folder = join(root, `dist.docs-${process.pid}`)
const codeOf = (page, language) =>
  codeBlocks(page)
    .filter((block) => block.language === language)
    .map(({ code }) => code)
const compiled = {}

beforeAll(() => {
  mkdirSync(folder)
  for (const page of PAGES) {
    const programs = [codeOf(page, 'ts').join('\n'), ...codeOf(page, 'ts browser')]
    for (const [i, code] of programs.entries())
      writeFileSync(join(folder, `${basename(page, '.md')}-${i}.ts`), code)
  }
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    moduleDetection: 'force',
    types: [],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  Object.assign(
    compiled,
    spawnSync(join(root, 'node_modules/.bin/tsc'), ['-p', folder], { encoding: 'utf8' }),
  )
}, 120_000)

afterAll(() => rmSync(folder, { recursive: true, force: true }))

it('type-checks every program', () => {
  expect([compiled.stdout, compiled.status]).toEqual(['', 0])
})

describe.each(PAGES)('%s', (page) => {
  it('prints what it says', () => {
    const output = execFileSync(process.execPath, [join(folder, `${basename(page, '.md')}-0.js`)], {
      encoding: 'utf8',
      env: { NO_COLOR: '1' },
    })
    expect(output).toBe(promisedOutput(codeOf(page, 'ts').join('\n')))
  })

  it('has no block that goes untested', () => {
    const tested = ['ts', 'ts browser', ...(page === 'README.md' ? ['sh'] : [])]
    expect(codeBlocks(page).filter(({ language }) => !tested.includes(language))).toEqual([])
  })
})
