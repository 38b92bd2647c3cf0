import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { bundlePage } from './bundle-page'
import { launchChromium } from './chromium'

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

it.each([
  ['pixi', 'three', false],
  ['WebGLRenderer', 'three166', false],
  ['WebGLRenderer', 'three', false],
  ['WebGPURenderer', 'three175/webgpu', true],
  ['WebGPURenderer', 'three/webgpu', false],
])('%s, with %s, draws what comes and goes in its own colour', async (name, module, drawsSpares) => {
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  await page.addScriptTag({ content: await bundlePage('come-and-go-page.js', 'comeAndGo', module) })
  const rows = await page.evaluate((given) => globalThis.comeAndGo.drawSteps(...given), [name, drawsSpares])
  expect(rows).toEqual(['.....', 'rgb..', '.gb..', '.gb..', '.gb.y', '..b.y', '.....'])
})
