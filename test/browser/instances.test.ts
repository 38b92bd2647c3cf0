import { fileURLToPath } from 'node:url'
import type { Browser } from 'playwright-core'
import { build } from 'vite'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { launchChromium } from './chromium'

const SETUPS = [{ backend: 'simd' }, { backend: 'js' }, { precision: 'f64' }]
/** `WebGPURenderer` keeps a few matrices in a uniform buffer, and many in an attribute. */
const CASES = SETUPS.flatMap((options) => [3, 2000].map((count) => [count, options]))

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

/** The page's script, with every import of three.js sent to `module`. */
async function bundlePage(module) {
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    resolve: { alias: [{ find: /^three$/, replacement: module }] },
    build: {
      write: false,
      minify: false,
      rolldownOptions: {
        input: fileURLToPath(new URL('instances-page.js', import.meta.url)),
        preserveEntrySignatures: 'strict',
        tsconfig: false,
        output: { format: 'iife', name: 'instancesPage' },
      },
    },
  })
  return output[0].code
}

it.each([
  ['WebGLRenderer', 'three166'],
  ['WebGLRenderer', 'three'],
  ['WebGPURenderer', 'three175/webgpu'],
  ['WebGPURenderer', 'three/webgpu'],
])('%s of %s draws moved instances, and no removed one', async (name, module) => {
  const page = await browser.newPage()
  onTestFinished(() => page.close())
  await page.addScriptTag({ content: await bundlePage(module) })
  const seen = await page.evaluate(
    ([name, cases]) => globalThis.instancesPage.drawCases(name, cases),
    [name, CASES],
  )
  expect(seen).toEqual(CASES.map(() => ['left middle right', 'middle right below', 'right below']))
})
