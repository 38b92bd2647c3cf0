import { drawSvg } from '../page'
import { sample } from '../sample'
import { palette, toCss } from '../stage'
import { TURN } from './globe'

const [LEFT, TOP, WIDTH, HEIGHT] = [44, 28, 332, 120]

const toX = (angle: number): number => LEFT + (WIDTH * angle) / TURN
const toY = (angle: number): number => TOP + HEIGHT * (1 - angle / TURN)

/** Plots one angle against another, each over a whole turn. Returns the function that draws a curve and a dot on it. */
export function addPlot(host: HTMLElement, title: string): (curve: (x: number) => number, x: number) => void {
  const svg = drawSvg(host, 'svg', {
    class: 'plot',
    viewBox: '0 0 400 174',
    role: 'img',
    'aria-label': title,
  })
  drawSvg(svg, 'text', { x: LEFT, y: 17 }, title)
  for (const degrees of [0, 90, 180, 270, 360]) {
    const [x, y] = [toX, toY].map((to) => to((degrees * TURN) / 360))
    drawSvg(svg, 'path', { d: `M${LEFT} ${y}h${WIDTH}M${x} ${TOP}v${HEIGHT}`, stroke: 'var(--border)' })
    drawSvg(svg, 'text', { x, y: TOP + HEIGHT + 16, 'text-anchor': 'middle' }, `${degrees}°`)
    drawSvg(svg, 'text', { x: LEFT - 8, y: y + 4, 'text-anchor': 'end' }, `${degrees}°`)
  }
  const color = toCss(palette.amber)
  const line = drawSvg(svg, 'polyline', { fill: 'none', stroke: color, 'stroke-width': 2 })
  const dot = drawSvg(svg, 'circle', { r: 5, fill: color })
  return (curve, x) => {
    line.setAttribute('points', sample(120, (t) => `${toX(t * TURN)},${toY(curve(t * TURN))}`).join(' '))
    dot.setAttribute('transform', `translate(${toX(x)} ${toY(curve(x))})`)
  }
}
