/** Runs the manual's recipe for a world in a worker, as it is printed. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Browser } from 'playwright-core'
import { build, preview } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { codeBlocks, readPage } from '../support/markdown'
import { launchChromium } from './chromium'
import { changedShare, takePicture } from './picture'

const ISOLATING = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}
const PATIENCE = { timeout: 30_000 }
// Inside the package, so that the recipe can import it by name.
const root = fileURLToPath(new URL(`../../dist.published-${process.pid}`, import.meta.url))
const config = { root, configFile: false, logLevel: 'error' } as const
const PAGE = 'docs/world-in-a-worker.md'

/** Uploads a second worker's frame with the manual's call, and reads back the x of each matrix. */
const BY_HAND = `
globalThis.uploadByHand = async () => {
  const other = new Worker(new URL('./simulation.ts', import.meta.url), { type: 'module' })
  const frames = receiveFrames((await new Promise((done) => (other.onmessage = done))).data)
  while (!frames.receive()) await new Promise(requestAnimationFrame)
  const gl = document.createElement('canvas').getContext('webgl2')
  const uploaded = new Float32Array(16 * frames.matrixCount)
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer())
  gl.bufferData(gl.ARRAY_BUFFER, uploaded, gl.DYNAMIC_DRAW)
  ${readPage(PAGE).match(/`(gl\.bufferSubData.*?)`/)[1]}
  gl.getBufferSubData(gl.ARRAY_BUFFER, 0, uploaded)
  return [...uploaded].filter((_, i) => i % 16 === 12)
}`

let browser: Browser

beforeAll(async () => {
  const [simulation, main] = codeBlocks(PAGE).map(({ code }) => code)
  mkdirSync(root)
  writeFileSync(join(root, 'simulation.ts'), simulation)
  writeFileSync(join(root, 'main.ts'), main + BY_HAND)
  writeFileSync(join(root, 'tsconfig.json'), '{}')
  writeFileSync(
    join(root, 'index.html'),
    '<link rel="icon" href="data:,"><script type="module" src="./main.ts"></script>',
  )
  const rolldownOptions = { tsconfig: false }
  await build({ ...config, build: { rolldownOptions }, worker: { rolldownOptions } })
  browser = await launchChromium()
})

afterAll(async () => {
  rmSync(root, { recursive: true, force: true })
  await browser?.close()
})

async function openPage(headers) {
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } })
  onTestFinished(() => server.close())
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  await page.goto(server.resolvedUrls.local[0])
  return { page, errors }
}

/** Whether a cube covers each of x = −2, 0 and 2, in the middle row of the 300 × 150 canvas. */
async function findCubes(page) {
  const picture = await takePicture(page)
  return [86, 150, 214].map((x) => picture[4 * (75 * 300 + x) + 2] > 100)
}

test('draws the cubes that a worker spins, and drops the one that it removes', async () => {
  const { page, errors } = await openPage(ISOLATING)
  await expect.poll(() => findCubes(page), PATIENCE).toEqual([true, true, true])
  const first = await takePicture(page)
  await expect.poll(async () => changedShare(first, await takePicture(page)), PATIENCE).toBeGreaterThan(0.02)
  await page.click('canvas')
  await expect.poll(() => findCubes(page), PATIENCE).toEqual([true, true, false])
  expect(errors).toEqual([])
})

test('gives matrices that WebGL takes as they are', async () => {
  const { page } = await openPage(ISOLATING)
  expect(await page.evaluate(() => globalThis.uploadByHand())).toEqual([0, -2, 0, 2])
})

test('names the two headers on a plain page', async () => {
  const { errors } = await openPage({})
  await expect
    .poll(() => errors.join(), PATIENCE)
    .toMatch(/Cross-Origin-Opener-Policy: same-origin.*Cross-Origin-Embedder-Policy: require-corp/)
})
