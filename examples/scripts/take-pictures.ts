// Retakes the pictures of the front page and the README. After a build: npx tsx examples/scripts/take-pictures.ts
import { existsSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { launchChromium } from '../../test/browser/chromium'
import { nextFrame } from '../../test/browser/picture'
import { serveExamples } from '../../test/browser/site'

const path = (fromExamples: string): string => fileURLToPath(new URL(`../${fromExamples}`, import.meta.url))
const scenes = readdirSync(path('.')).filter(
  (name) => name !== 'dist' && existsSync(path(`${name}/index.html`)),
)

/** Names on the command line limit it to those scenes. */
const chosen = process.argv.length > 2 ? process.argv.slice(2) : scenes

const VIEW_ALONE = '.view { position: fixed; inset: 0; z-index: 1 } .hint { display: none }'

const site = await serveExamples()
const browser = await launchChromium()

async function take(scene: string, file: string, width: number, height: number, style = ''): Promise<void> {
  // Reduced motion holds each scene in its first pose.
  const page = await browser.newPage({ viewport: { width, height }, reducedMotion: 'reduce' })
  await page.goto(`${site.url}${scene}/`)
  await page.locator('canvas').waitFor()
  if (style) await page.addStyleTag({ content: style })
  await nextFrame(page)
  await page.screenshot({ path: path(file), quality: 85 })
  await page.close()
}

try {
  for (const scene of chosen) await take(scene, `pictures/${scene}.jpg`, 560, 480, VIEW_ALONE)
  if (chosen.includes('arm')) await take('arm', '../docs/pictures/arm.jpg', 1440, 900)
} finally {
  await browser.close()
  await site.close()
}
