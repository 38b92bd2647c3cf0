import { launchChromium } from '../../test/browser/chromium'
import { TOLERANCE } from '../frames/scenes'
import { bundle } from '../harness/bundle'
import { summarize } from '../harness/measure'
import { atLeast, checkAgreement, printTable, showTiming } from '../harness/report'

export async function run(): Promise<void> {
  const browser = await Promise.resolve()
    .then(launchChromium)
    .catch((error) => console.log(`\nChromium is skipped: ${error.message}`))
  if (!browser) return
  const content = await bundle(new URL('page.ts', import.meta.url))
  const pages = []
  for (const name of ['plugin', 'loop', 'three']) {
    // Each page has a context, and so a process, of its own.
    const page = await browser.newPage()
    await page.setContent(`<title>${name}</title>`)
    await page.addScriptTag({ content, type: 'module' })
    await page.waitForFunction('globalThis.entrant', null, { timeout: 120_000 })
    pages.push({ page, results: await page.evaluate<number[]>('entrant.results'), samples: [] as number[] })
  }
  for (let round = 0; round < 24; round++) {
    for (const { page, samples } of pages) samples.push(...(await page.evaluate<number[]>('entrant.time()')))
  }
  const [ours, ...others] = pages.map(({ results, samples }) => ({ results, timing: summarize(samples) }))
  const rows = others.map(({ results, timing }, i) => {
    checkAgreement('Chromium', ours.results, results, TOLERANCE)
    return [
      'Trees of 50',
      showTiming(ours.timing),
      ['gl-matrix', 'three.js'][i],
      showTiming(timing),
      atLeast(timing.median / ours.timing.median, [10, 40][i]),
    ]
  })
  printTable(
    `Milliseconds per frame in Chromium ${browser.version().split('.')[0]}`,
    ['Scene', 'Ours', 'Against', 'Theirs', 'Speed-up'],
    rows,
  )
  await browser.close()
}
