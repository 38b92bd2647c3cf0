import { execFileSync, spawn } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { codeBlocks, promisedOutput } from '../support/markdown'

const checkout = fileURLToPath(new URL('../..', import.meta.url))
const example = codeBlocks('README.md').find(({ language }) => language === 'ts').code
const commands = codeBlocks('README.md')
  .filter(({ language }) => language === 'sh')
  .flatMap(({ code }) =>
    code
      .trim()
      .split('\n')
      .map((line) => line.split('#')[0].trim()),
  )

// A user's shell has none of the settings that npm and vitest give their children.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|NODE_ENV|VITEST)/.test(name)),
)
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' })
const tool = (name) => join(checkout, 'node_modules/.bin', name)

function pack(folder) {
  run(checkout, 'npm', 'pack', '--pack-destination', folder)
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  )
}

describe.each([
  ['a packed tarball', pack],
  [
    'git, as the README says',
    () =>
      commands[0]
        .replace('npm install ', '')
        .replace('file:///path/to/bitecs-transform', pathToFileURL(checkout).href),
  ],
])('installed from %s', (_source, locate) => {
  let folder = ''
  const write = (name, text) => writeFileSync(join(folder, name), text)

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'bitecs-transform-'))
    write('package.json', '{ "type": "module" }')
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...locate(folder).split(' '))
  })
  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  it("runs the README's example in Node", () => {
    write('main.js', example)
    expect(run(folder, 'node', 'main.js')).toBe(promisedOutput(example))
  })

  it('loads every entry point, and needs a renderer for its own alone', () => {
    const { exports } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'))
    const entries = Object.keys(exports).filter((path) => !path.endsWith('.json'))
    const peers = { './pixi': 'pixi.js', './three': 'three' }
    for (const entry of [...entries.filter((path) => !peers[path]), ...Object.keys(peers)]) {
      if (peers[entry])
        symlinkSync(join(checkout, 'node_modules', peers[entry]), join(folder, 'node_modules', peers[entry]))
      const script = `console.log(Object.keys(await import('${join('bitecs-transform', entry)}')).length)`
      expect(Number(run(folder, 'node', '--input-type=module', '-e', script))).toBeGreaterThan(0)
    }
  })

  it("runs the manual's threads, even from a script with no file", () => {
    const [{ code }] = codeBlocks('docs/threads.md')
    expect(run(folder, 'node', '--input-type=module', '-e', code)).toBe(promisedOutput(code))
  })

  it.each([
    ['esnext', 'bundler'],
    ['nodenext', 'nodenext'],
  ])('type-checks it as %s with %s resolution, and catches a misuse', (module, resolution) => {
    write('main.ts', `${example}\n// @ts-expect-error\nupdateTransforms(world, '1')\n`)
    const flags = `--strict --noEmit --skipLibCheck --target es2022 --module ${module} --moduleResolution ${resolution}`
    expect(run(folder, tool('tsc'), ...flags.split(' '), 'main.ts')).toBe('')
  })

  it('builds under Vite with no configuration', () => {
    write('main.js', example)
    write('index.html', '<script type="module" src="./main.js"></script>')
    run(folder, tool('vite'), 'build')
    const [bundle] = readdirSync(join(folder, 'dist/assets'))
    // Vite's preamble looks at the document.
    write(
      'page.js',
      `globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }\nawait import('./dist/assets/${bundle}')`,
    )
    expect(run(folder, 'node', 'page.js')).toBe(promisedOutput(example))
  })
})

it("serves the gallery from a clean clone with the README's command", async () => {
  // CI runs `npm test` itself.
  expect(commands.slice(1)).toEqual(['npm start', 'npm test'])
  const clone = mkdtempSync(join(tmpdir(), 'bitecs-transform-'))
  run(clone, 'git', 'clone', '--quiet', checkout, '.')
  const server = spawn('npm', ['start'], {
    cwd: clone,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => {
    if (server.exitCode === null) process.kill(-server.pid)
    rmSync(clone, { recursive: true, force: true, maxRetries: 5 })
  })
  let output = ''
  server.stdout.on('data', (text) => {
    output += text
  })
  await vi.waitUntil(() => output.includes('5173') || server.exitCode !== null, {
    timeout: 240_000,
    interval: 500,
  })
  expect(server.exitCode, output).toBe(null)
  expect(await (await fetch('http://localhost:5173/')).text()).toContain('Robot arm')
  expect(await (await fetch('http://localhost:5173/manual/')).text()).toContain('Search the manual')
})
