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

/** The text of a labelled value, after the next frame. */
export async function readText(page: Page, label: string): Promise<string> {
  const output = page.getByRole('status', { name: label })
  await output.waitFor()
  await nextFrame(page)
  return output.innerText()
}

export async function readNumbers(page: Page, label: string): Promise<number[]> {
  const text = await readText(page, label)
  return (text.replaceAll('−', '-').match(/-?[\d.]+/g) ?? []).map(Number)
}

export function largestGap(a: readonly number[], b: readonly number[]): number {
  return Math.max(...b.map((value, i) => Math.abs(a[i] - value)))
}
