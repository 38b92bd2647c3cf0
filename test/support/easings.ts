/** Robert Penner's easings, from their forms that ease out, in double precision. The plugin starts from those that ease in. */
const { PI, sin, sqrt } = Math

const back = (overshoot) => (t) => 1 + (overshoot + 1) * (t - 1) ** 3 + overshoot * (t - 1) ** 2
const elastic = (period) => (t) =>
  t === 1 ? 1 : 1 + 2 ** (-10 * t) * sin(((t - period / 4) * 2 * PI) / period)

function bounce(t) {
  const arcs = [
    [1, 0, 0],
    [2, 1.5, 0.75],
    [2.5, 2.25, 0.9375],
    [3, 2.625, 0.984375],
  ]
  const [, middle, lowest] = arcs.find(([end]) => t < end / 2.75)
  return 7.5625 * (t - middle / 2.75) ** 2 + lowest
}

const OUT = {
  '': [(t) => 1 - (1 - t) ** 3],
  Quad: [(t) => 1 - (1 - t) ** 2],
  Cubic: [(t) => 1 - (1 - t) ** 3],
  Quart: [(t) => 1 - (1 - t) ** 4],
  Quint: [(t) => 1 - (1 - t) ** 5],
  Sine: [(t) => sin((t * PI) / 2)],
  Expo: [(t) => (t === 1 ? 1 : 1 - 2 ** (-10 * t))],
  Circ: [(t) => sqrt(1 - (t - 1) ** 2)],
  Back: [back(1.70158), back(1.70158 * 1.525)],
  Elastic: [elastic(0.3), elastic(0.45)],
  Bounce: [bounce],
}

export const EASINGS = [
  ['linear', (t) => t],
  ['smoothstep', (t) => 3 * t ** 2 - 2 * t ** 3],
  ...Object.entries(OUT).flatMap(([name, [out, wide = out]]) => [
    [`easeIn${name}`, (t) => 1 - out(1 - t)],
    [`easeOut${name}`, out],
    [`easeInOut${name}`, (t) => (t < 0.5 ? 1 - wide(1 - 2 * t) : 1 + wide(2 * t - 1)) / 2],
  ]),
]
