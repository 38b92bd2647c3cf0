/** As `toFixed`, but with no sign on a zero. */
export function formatPlain(value: number, digits: number): string {
  return Number(value.toFixed(digits)).toFixed(digits)
}

/** With a true minus sign, which a field for numbers could not read back. */
export function formatNumber(value: number, digits: number): string {
  return formatPlain(value, digits).replace('-', '−')
}

export function formatDegrees(radians: number): string {
  return `${formatNumber((radians * 180) / Math.PI, 1)}°`
}
