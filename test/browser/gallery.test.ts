import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { NO_WEBGL, PHONE, useExamples } from './harness'
import { nextFrame } from './picture'

const SCENES = ['line', 'arm', 'order', 'interpolation', 'twist', 'swarm', 'tank', 'skeleton', 'crowd']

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
