/** Runs the manual's recipe for a walking character, as it is printed. */
import { expect, test } from 'vitest'
import { writeCharacter } from '../support/character'
import { codeBlocks } from '../support/markdown'
import { changedShare, takePicture } from './picture'
import { prepareRecipe } from './recipe-page'

const recipe = codeBlocks('docs/characters.md').find(({ language }) => language === 'ts browser').code

/** Holds a clip at one time, and looks at `x`. */
const CONTROLS = `
globalThis.hold = (name, time, x) => {
  playClip(world, hero.root, hero.clips.get(name), { time, speed: 0 })
  camera.position.x = x
}`

const openPage = prepareRecipe('character', {
  'public/hero.glb': writeCharacter(),
  'main.ts': recipe + CONTROLS,
})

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
  const { page, errors } = await openPage()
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
