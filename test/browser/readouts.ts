import type { Page } from 'playwright-core'
import { nextFrame } from './picture'

/** The column-major matrix in the table with this caption, unrounded. */
export async function readMatrix(page: Page, caption: string): Promise<number[]> {
  const table = page.getByRole('table', { name: caption })
  await table.locator('data[value]').first().waitFor()
  await nextFrame(page)
  const byRow = await table
    .locator('data')
    .evaluateAll((cells) => cells.map((cell) => Number(cell.getAttribute('value'))))
  return byRow.map((_, i) => byRow[4 * (i % 4) + Math.floor(i / 4)])
}
