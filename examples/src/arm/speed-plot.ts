import { getTransformComponents } from 'bitecs-transform'
import { drawSvg } from '../page'
import { toCss } from '../stage'
import type { Robot } from './robot'

const [LEFT, TOP, WIDTH, HEIGHT] = [48, 26, 460, 64]
const SECONDS = 5
const TITLE = 'Joint speeds'

export interface SpeedPlot {
  /** Starts afresh, with a line for each joint in its slider's colour. */
  watch(robot: Robot): void
  /** Call it after the world's update. Returns the speed of the fastest joint. */
  record(dt: number): number
}

/** Plots how fast the joints really moved, whatever moved them. */
export function addSpeedPlot(host: HTMLElement): SpeedPlot {
  const svg = drawSvg(host, 'svg', {
    class: 'plot',
    viewBox: '0 0 520 100',
    role: 'img',
    'aria-label': TITLE,
  })
  drawSvg(svg, 'text', { x: LEFT, y: 16 }, `${TITLE} in rad/s or m/s, over the last ${SECONDS} s`)
  const [highest, , lowest] = [0, 0.5, 1].map((share) => {
    const y = TOP + share * HEIGHT
    drawSvg(svg, 'path', { d: `M${LEFT} ${y}h${WIDTH}`, stroke: 'var(--border)' })
    return drawSvg(svg, 'text', { x: LEFT - 8, y: y + 4, 'text-anchor': 'end' }, '0')
  })
  const lines = drawSvg(svg, 'g', { fill: 'none', 'stroke-width': 1.5, 'stroke-linejoin': 'round' })
  let readValues = (): number[] => []
  let last: number[] = []
  let samples: { time: number; speeds: number[] }[] = []
  let now = 0
  let isFlat = false

  function draw(): void {
    const peak = samples.reduce((most, { speeds }) => Math.max(most, ...speeds.map(Math.abs)), 0)
    if (isFlat && peak === 0) return
    isFlat = peak === 0
    const range = 2 ** Math.ceil(Math.log2(Math.max(peak, 1)))
    highest.textContent = String(range)
    lowest.textContent = `−${range}`
    for (const [i, line] of [...lines.children].entries()) {
      const points = samples.map(({ time, speeds }) => {
        const [x, y] = [
          LEFT + WIDTH * (1 - (now - time) / SECONDS),
          TOP + (HEIGHT / 2) * (1 - speeds[i] / range),
        ]
        return `${x.toFixed(1)},${y.toFixed(1)}`
      })
      line.setAttribute('points', points.join(' '))
    }
  }

  return {
    watch({ world, joints }) {
      const { Joint } = getTransformComponents(world)
      readValues = () => joints.map(({ eid }) => Joint.value[eid])
      last = readValues()
      samples = [now - SECONDS, now].map((time) => ({ time, speeds: last.map(() => 0) }))
      isFlat = false
      lines.replaceChildren()
      for (const { color } of joints) drawSvg(lines, 'polyline', { stroke: toCss(color) })
      draw()
    },
    record(dt) {
      if (dt <= 0) return 0
      now += dt
      const values = readValues()
      const speeds = values.map((value, i) => (value - last[i]) / dt)
      samples.push({ time: now, speeds })
      last = values
      while (samples[1].time <= now - SECONDS) samples.shift()
      samples[0].time = Math.max(samples[0].time, now - SECONDS)
      draw()
      return Math.max(0, ...speeds.map(Math.abs))
    },
  }
}
