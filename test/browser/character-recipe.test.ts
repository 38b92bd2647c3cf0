/** Runs the manual's recipe for a walking character, as it is printed. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, preview } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { writeCharacter } from '../support/character'
import { codeBlocks } from '../support/markdown'
import { launchChromium } from './chromium'
import { changedShare, takePicture } from './picture'

const recipe = codeBlocks('docs/characters.md').find(({ language }) => language === 'ts browser').code

/** Holds a clip at one time, and looks at `x`. */
const CONTROLS = `
globalThis.hold = (name, time, x) => {
  playClip(world, hero.root, hero.clips.get(name), { time, speed: 0 })
  camera.position.x = x
}`

/** How many pixels show the legs, which are green and orange, and the blue trunk: all of them skinned. */
function countSkin(picture) {
  let [legs, trunk] = [0, 0]
  for (let i = 0; i < picture.length; i += 4) {
    const [red, green, blue] = picture.subarray(i, i + 3)
    if (green > blue + 80) legs++
    if (blue > red + 80) trunk++
  }
  return { legs, trunk }
}

test('takes eight lines', () => {
  const lines = recipe.split('\n').filter((line) => /^(?!import).*(world|sync|hero|GLTFLoader)/.test(line))
  expect(lines.map((line) => line.split('// ')[1]).join('')).toBe('12345678')
  expect(lines).toHaveLength(8)
})

test('draws a character that walks, and is not culled far from where it began', async () => {
  // Inside the package, so that the recipe can import it by name.
  const root = fileURLToPath(new URL(`../../dist.character-${process.pid}`, import.meta.url))
  mkdirSync(join(root, 'public'), { recursive: true })
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  writeFileSync(join(root, 'public/hero.glb'), await writeCharacter())
  writeFileSync(join(root, 'main.ts'), recipe + CONTROLS)
  writeFileSync(join(root, 'tsconfig.json'), '{}')
  writeFileSync(
    join(root, 'index.html'),
    '<link rel="icon" href="data:,"><script type="module" src="./main.ts"></script>',
  )
  const config = { root, configFile: false, logLevel: 'error' } as const
  await build({ ...config, build: { rolldownOptions: { tsconfig: false } } })
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } })
  onTestFinished(() => server.close())
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  await page.goto(server.resolvedUrls.local[0])
  await page.waitForFunction(() => globalThis.hold)

  const first = await takePicture(page)
  expect(countSkin(first).legs).toBeGreaterThan(3000)
  await expect
    .poll(async () => changedShare(first, await takePicture(page)), { timeout: 30_000 })
    .toBeGreaterThan(0.01)

  await page.evaluate(() => globalThis.hold('Leave', 1.99, 50))
  const { legs, trunk } = countSkin(await takePicture(page))
  expect(Math.min(legs, trunk)).toBeGreaterThan(3000)
  expect(errors).toEqual([])
})
