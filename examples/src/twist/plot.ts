import { sample } from '../sample'
import { palette, toCss } from '../stage'

const [LEFT, TOP, WIDTH, HEIGHT] = [44, 28, 332, 120]
const TURN = 2 * Math.PI

function draw(parent: Element, tag: string, attributes: Record<string, string | number>, text = ''): Element {
  const node = parent.appendChild(document.createElementNS('http://www.w3.org/2000/svg', tag))
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value))
  node.textContent = text
  return node
}

const toX = (angle: number): number => LEFT + (WIDTH * angle) / TURN
const toY = (angle: number): number => TOP + HEIGHT * (1 - angle / TURN)

/** Plots one angle against another, each over a whole turn. Returns the function that draws a curve and a dot on it. */
export function addPlot(host: HTMLElement, title: string): (curve: (x: number) => number, x: number) => void {
  const svg = draw(host, 'svg', { class: 'plot', viewBox: '0 0 400 174', role: 'img', 'aria-label': title })
  draw(svg, 'text', { x: LEFT, y: 17 }, title)
  for (const degrees of [0, 90, 180, 270, 360]) {
    const [x, y] = [toX, toY].map((to) => to((degrees * TURN) / 360))
    draw(svg, 'path', { d: `M${LEFT} ${y}h${WIDTH}M${x} ${TOP}v${HEIGHT}`, stroke: 'var(--border)' })
    draw(svg, 'text', { x, y: TOP + HEIGHT + 16, 'text-anchor': 'middle' }, `${degrees}°`)
    draw(svg, 'text', { x: LEFT - 8, y: y + 4, 'text-anchor': 'end' }, `${degrees}°`)
  }
  const color = toCss(palette.amber)
  const line = draw(svg, 'polyline', { fill: 'none', stroke: color, 'stroke-width': 2 })
  const dot = draw(svg, 'circle', { r: 5, fill: color })
  return (curve, x) => {
    line.setAttribute('points', sample(120, (t) => `${toX(t * TURN)},${toY(curve(t * TURN))}`).join(' '))
    dot.setAttribute('transform', `translate(${toX(x)} ${toY(curve(x))})`)
  }
}
