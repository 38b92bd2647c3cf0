import { onTweenEnd, tweenTo } from 'bitecs-transform'

const CURVES = 'Quad Cubic Quart Quint Sine Expo Circ Back Elastic Bounce'.split(' ')
const EASINGS = [
  'linear',
  'smoothstep',
  ...CURVES.flatMap((curve) => ['In', 'Out', 'InOut'].map((side) => `ease${side}${curve}`)),
]

/** Every easing on every part, with delays, repeats and yo-yos. Some moves and pulses end, and start another. */
export function poseTweens({ world, fade, random, vector, spawnTrees }) {
  const goals = {
    position: () => vector(1),
    rotation: () => vector(1, 4),
    scale: () => vector(0.1).map((x) => 1 + x),
  }
  function start(eid, part, turn) {
    const ends = part !== 'rotation' && eid % 5 === 0
    const options = {
      duration: (ends ? 0.3 * fade : 0.6) * (1 + random(0.5)),
      delay: eid % 7 ? 0 : 0.2 + random(0.2),
      easing: EASINGS[turn % EASINGS.length],
      repeat: ends ? eid % 2 : Infinity,
      yoyo: eid % 3 === 0,
    }
    tweenTo(world, eid, { [part]: goals[part]() }, options)
  }
  for (const eid of spawnTrees())
    for (const [i, part] of Object.keys(goals).entries()) if ((eid + i) % 11) start(eid, part, eid + 7 * i)
  onTweenEnd(world, (eid, part) => start(eid, part, eid + 1))
}
