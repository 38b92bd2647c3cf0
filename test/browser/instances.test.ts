import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { bundlePage } from './bundle-page'
import { launchChromium } from './chromium'

const SETUPS = [{ backend: 'simd' }, { backend: 'js' }, { precision: 'f64' }]
/** `WebGPURenderer` keeps a few matrices in a uniform buffer, and many in an attribute. */
const CASES = SETUPS.flatMap((options) => [3, 2000].map((count) => [count, options]))

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

it.each([
  ['WebGLRenderer', 'three166'],
  ['WebGLRenderer', 'three'],
  ['WebGPURenderer', 'three175/webgpu'],
  ['WebGPURenderer', 'three/webgpu'],
])('%s of %s draws moved instances, and no removed one', async (name, module) => {
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  await page.addScriptTag({ content: await bundlePage('instances-page.js', 'instancesPage', module) })
  const seen = await page.evaluate(
    ([name, cases]) => globalThis.instancesPage.drawCases(name, cases),
    [name, CASES],
  )
  expect(seen).toEqual(CASES.map(() => ['left middle right', 'middle right below', 'right below']))
})
