/** With a true minus sign, and none on a zero. */
export function formatNumber(value: number, digits: number): string {
  return (Number(value.toFixed(digits)) + 0).toFixed(digits).replace('-', '−')
}

export function formatDegrees(radians: number): string {
  return `${formatNumber((radians * 180) / Math.PI, 1)}°`
}
