import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { bundlePage } from './bundle-page'
import { launchChromium } from './chromium'

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

async function open(module) {
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  const errors = []
  page.on('console', (message) => {
    if (message.type() === 'error' || /INVALID_|crowd/i.test(message.text())) errors.push(message.text())
  })
  await page.addScriptTag({ content: await bundlePage('crowd-page.js', 'crowdPage', module) })
  return { page, errors }
}

it.each([
  ['three', { backend: 'simd' }],
  ['three166', { backend: 'js' }],
])('with %s and %o, a crowd looks as SkinnedMeshes do, shadows and all', async (module, options) => {
  const { page, errors } = await open(module)
  const { steps, freedTextures } = await page.evaluate(
    (options) => globalThis.crowdPage.compare(options),
    options,
  )
  expect(errors).toEqual([])
  expect(Object.keys(steps)).toHaveLength(4)
  for (const [name, { wrong, changed }] of Object.entries(steps)) {
    expect(changed, name).toBeGreaterThan(500)
    // Rounding may move an edge across a pixel's centre.
    expect(wrong, name).toBeLessThan(10)
  }
  expect(freedTextures).toBe(1)
})

it.each([
  ['three', /texture is 64 texels wide, and this GPU allows 16/],
  ['three/webgpu', /needs WebGLRenderer/],
])('with %s, says why it cannot draw', async (module, message) => {
  const { page } = await open(module)
  expect(await page.evaluate(() => globalThis.crowdPage.findRefusal())).toMatch(message)
})
