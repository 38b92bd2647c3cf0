/** Builds a recipe from the manual with Vite's defaults, and opens it in Chromium. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, preview } from 'vite'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { launchChromium } from './chromium'

export const ISOLATING = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

/** `files` has the page's `main.ts`, and whatever that loads. Returns the function that opens the page with some headers. */
export function prepareRecipe(name, files) {
  // Inside the package, so that the recipe can import it by name.
  const root = fileURLToPath(new URL(`../../dist.${name}-${process.pid}`, import.meta.url))
  const config = { root, configFile: false, logLevel: 'error' } as const
  const html = '<link rel="icon" href="data:,"><script type="module" src="./main.ts"></script>'
  let browser = null

  beforeAll(async () => {
    mkdirSync(join(root, 'public'), { recursive: true })
    for (const [file, content] of Object.entries({ ...files, 'tsconfig.json': '{}', 'index.html': html }))
      writeFileSync(join(root, file), await content)
    const rolldownOptions = { tsconfig: false }
    await build({ ...config, build: { rolldownOptions }, worker: { rolldownOptions } })
    browser = await launchChromium()
  })

  afterAll(async () => {
    rmSync(root, { recursive: true, force: true })
    await browser?.close()
  })

  return async (headers = {}) => {
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } })
    onTestFinished(() => server.close())
    const page = await browser.newPage()
    onTestFinished(() => page.close())
    const [errors, printed] = [[], []]
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => (message.type() === 'error' ? errors : printed).push(message.text()))
    await page.goto(server.resolvedUrls.local[0])
    return { page, errors, printed }
  }
}
