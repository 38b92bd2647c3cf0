import type { Page } from 'playwright-core'
import { PNG } from 'pngjs'

const VISIBLE_STEP = 16

/** Waits until a frame that began after this call has been drawn. */
export async function nextFrame(page: Page): Promise<void> {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
}

/** The canvas's pixels, as red, green, blue and opacity bytes. */
export async function takePicture(page: Page): Promise<Uint8Array> {
  const clip = (await page.locator('canvas').boundingBox()) ?? undefined
  await nextFrame(page)
  return PNG.sync.read(await page.screenshot({ clip })).data
}

/** The share of pixels, from 0 to 1, that differ visibly between two pictures of one size. */
export function changedShare(before: Uint8Array, after: Uint8Array): number {
  let changed = 0
  for (let i = 0; i < before.length; i += 4) {
    if ([i, i + 1, i + 2].some((byte) => Math.abs(before[byte] - after[byte]) > VISIBLE_STEP)) changed++
  }
  return changed / (before.length / 4)
}
