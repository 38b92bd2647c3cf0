import { expect, it } from 'vitest'
import { bundle } from '#testing/bundle.js'
import { seededConstraints } from '#testing/seeded-constraints.js'
import { launchChromium } from '../browser/chromium'

it('gives the same bits from look-ats and limits in Node and in Chromium', async () => {
  const inNode = seededConstraints()
  expect(new Set(inNode).size).toBeGreaterThan(3000)
  const { code } = await bundle(`import { seededConstraints } from './seeded-constraints.js'
globalThis.bits = seededConstraints()`)
  const browser = await launchChromium()
  try {
    const page = await browser.newPage()
    await page.addScriptTag({ type: 'module', content: code })
    await page.waitForFunction(() => globalThis.bits)
    expect(await page.evaluate(() => globalThis.bits)).toEqual(inNode)
  } finally {
    await browser.close()
  }
})
