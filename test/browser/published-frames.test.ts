/** Runs the manual's recipe for a world in a worker, as it is printed. */
import { expect, test } from 'vitest'
import { codeBlocks, readPage } from '../support/markdown'
import { changedShare, takePicture } from './picture'
import { ISOLATING, prepareRecipe } from './recipe-page'

const PATIENCE = { timeout: 30_000 }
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

const [simulation, main] = codeBlocks(PAGE).map(({ code }) => code)
const openPage = prepareRecipe('published', { 'simulation.ts': simulation, 'main.ts': main + BY_HAND })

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
