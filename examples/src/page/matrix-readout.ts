import type { ReadonlyMat4 } from 'gl-matrix'
import { element } from './element'
import { formatNumber } from './format'

/** Adds a table for a column-major 4×4 matrix, and returns the function that fills it. Cheap to call every frame. */
export function addMatrixReadout(host: HTMLElement, caption: string): (matrix: ReadonlyMat4) => void {
  const cells = Array.from({ length: 16 }, () => element('data'))
  const rows = [0, 1, 2, 3].map((row) =>
    element('tr', {}, ...[0, 4, 8, 12].map((column) => element('td', {}, cells[column + row]))),
  )
  host.append(
    element('table', { class: 'matrix' }, element('caption', {}, caption), element('tbody', {}, ...rows)),
  )

  const shown = new Float64Array(16).fill(Number.NaN)
  return (matrix) => {
    for (let i = 0; i < 16; i++) {
      if (matrix[i] === shown[i]) continue
      shown[i] = matrix[i]
      cells[i].value = String(matrix[i])
      cells[i].textContent = formatNumber(matrix[i], 3)
    }
  }
}
