import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { typeInto } from './controls'
import { NO_WEBGL, PHONE, useExamples } from './harness'
import { nextFrame } from './picture'

const SCENES = ['line', 'arm', 'order', 'interpolation', 'twist', 'swarm', 'tank', 'skeleton', 'crowd']

const DESKTOPS = [
  { width: 1000, height: 600 },
  { width: 1100, height: 700 },
  { width: 1280, height: 720 },
  { width: 1440, height: 900 },
  { width: 1920, height: 1080 },
]
/** Headless Chromium hides the scroll bar that a desktop may show. */
const SCROLL_BAR = 17

const open = useExamples()

test('the front page has a picture for each scene, and leads there and back', async () => {
  const page = await open('', PHONE)
  const cards = page.getByRole('navigation').getByRole('link')
  const found = await cards.evaluateAll((links) =>
    links.map((link) => [link.getAttribute('href'), link.querySelector('img')?.naturalWidth]),
  )
  expect(found).toEqual(SCENES.map((scene) => [`${scene}/`, 560]))
  await page.getByRole('link', { name: 'Robot arm' }).tap()
  await page.getByRole('link', { name: 'All scenes' }).tap()
  await cards.first().waitFor()
})

test.each(SCENES)(
  '%s fits a phone, shows lines of its source, and says when WebGL is missing',
  async (scene) => {
    const page = await open(`${scene}/`, { ...PHONE, ...NO_WEBGL })
    expect(await page.getByRole('alert').innerText()).toContain('WebGL 2')
    await nextFrame(page)

    const source = readFileSync(new URL(`../../examples/src/${scene}/scene.ts`, import.meta.url), 'utf8')
    const lines = await page.locator('code > span').allTextContents()
    expect(lines.length).toBeGreaterThan(4)
    for (const line of lines) expect(source).toContain(line)

    const overflows = await page
      .locator('html, .panel')
      .evaluateAll((nodes) => nodes.map((node) => node.scrollWidth))
    expect(overflows).toEqual([360, 360])
  },
)

/** The lines that take more than one row, or that end past the box's padding or the window. */
function listUnreadable(box: HTMLElement, spare: number): (string | null)[] {
  const { paddingRight, lineHeight } = getComputedStyle(box)
  const edge =
    Math.min(box.getBoundingClientRect().right, innerWidth) - Number.parseFloat(paddingRight) - spare
  const range = document.createRange()
  return [...box.querySelectorAll('.line')].flatMap((line) => {
    range.selectNodeContents(line)
    const { right, height } = range.getBoundingClientRect()
    return right > edge || height > 1.5 * Number.parseFloat(lineHeight) ? [line.textContent] : []
  })
}

test.each(SCENES)('the key lines of %s neither wrap nor scroll sideways on a desktop', async (scene) => {
  const page = await open(`${scene}/`, NO_WEBGL)
  await page.locator('.line').first().waitFor()
  for (const size of DESKTOPS) {
    await page.setViewportSize(size)
    expect(await page.locator('pre').evaluate(listUnreadable, SCROLL_BAR), `at ${size.width} px`).toEqual([])
  }
})

test('a slider shows no sign on a zero', async () => {
  const page = await open('line/', NO_WEBGL)
  for (const [typed, shown] of [
    [-0.01, '0.0'],
    [-0.06, '-0.1'],
  ]) {
    await typeInto(page, 'Angle in degrees', typed)
    expect(await page.getByLabel('Angle in degrees').inputValue()).toBe(shown)
  }
})
