/** Runs the manual's two recipes for loading glTF, as they are printed, on files that require extensions. */
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, preview } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { ENCODINGS } from '../support/glb'
import { codeBlocks } from '../support/markdown'
import { launchChromium } from './chromium'

// Inside the package, so that the recipes can import it by name.
const root = fileURLToPath(new URL(`../../dist.recipe-${process.pid}`, import.meta.url))
const recipe = (kind: string): string =>
  codeBlocks('docs/gltf.md').find(({ language }) => language === kind).code

/** Gives the angle of the bone in the clip Over, which was written as 1. */
const MEASURE = `
import { applyClip, getAxisAngle } from 'bitecs-transform'
function measure(clips) {
  applyClip(world, clips[1], 0.5)
  return getAxisAngle([], world, clips[1].nodes[0])
}`

beforeAll(() => mkdirSync(root))
afterAll(() => rmSync(root, { recursive: true, force: true }))

test.each(Object.entries(ENCODINGS))('in Node, a file that requires %s', async (_name, encode) => {
  writeFileSync(join(root, 'model.glb'), await encode())
  const use = "console.log(measure(spawnGltf(world, await readGltf(io, 'model.glb')).clips))"
  writeFileSync(join(root, 'node.js'), [recipe('ts'), MEASURE, use].join('\n'))
  expect(Number(execFileSync(process.execPath, ['node.js'], { cwd: root, encoding: 'utf8' }))).toBeCloseTo(
    1,
    5,
  )
})

test('in Chromium, a file that requires each extension', async () => {
  writeFileSync(
    join(root, 'main.js'),
    [recipe('ts browser'), MEASURE, 'document.title = measure(clips)'].join('\n'),
  )
  writeFileSync(join(root, 'index.html'), '<script type="module" src="./main.js"></script>')
  const config = { root, configFile: false, logLevel: 'error' } as const
  await build({ ...config, build: { rolldownOptions: { tsconfig: false } } })
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } })
  onTestFinished(() => server.close())
  const browser = await launchChromium()
  onTestFinished(() => browser.close())

  for (const [name, encode] of Object.entries(ENCODINGS)) {
    const page = await browser.newPage()
    const body = Buffer.from(await encode())
    await page.route('**/fox.glb', (route) => route.fulfill({ body }))
    await page.goto(server.resolvedUrls.local[0])
    await page.waitForFunction(() => document.title)
    expect(Number(await page.title()), name).toBeCloseTo(1, 5)
    await page.close()
  }
})
