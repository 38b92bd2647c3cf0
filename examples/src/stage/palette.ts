/** Red, green, blue and opacity from 0 to 1, in sRGB. An opacity below 1 draws a ghost. */
export type Color = readonly [number, number, number, number]

function color(hex: number): Color {
  return [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255, 1]
}

export function withOpacity([red, green, blue]: Color, opacity: number): Color {
  return [red, green, blue, opacity]
}

export function toCss([red, green, blue, opacity]: Color): string {
  return `color(srgb ${red} ${green} ${blue} / ${opacity})`
}

export const palette = {
  background: color(0x1a212d),
  shadow: color(0x0b0f17),
  silver: color(0xdde2e8),
  steel: color(0x949ca8),
  graphite: color(0x363b45),
  sky: color(0x7fbdea),
  coral: color(0xff7a70),
  amber: color(0xffc15e),
  mint: color(0x7fdc8f),
  teal: color(0x4fd8d2),
  blue: color(0x6f9dff),
  violet: color(0xcf92ff),
} as const

/** Colours for telling like things apart. */
export const series: readonly Color[] = [
  palette.coral,
  palette.amber,
  palette.mint,
  palette.teal,
  palette.blue,
  palette.violet,
]
