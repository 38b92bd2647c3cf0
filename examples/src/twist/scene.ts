import { rotation } from 'bitecs-transform/core'
import { vec3 } from 'gl-matrix'
import { addSlider, addTextReadout, addToggle, createShell, formatDegrees, formatNumber } from '../page'
import { sample } from '../sample'
import { createStage, palette, withOpacity } from '../stage'
import { direction, paintFlag, paintGlobe, paintPatch, TURN } from './globe'
import { addPlot } from './plot'
import source from './scene.ts?raw'

const { view, pane, readouts } = createShell({
  title: 'The missing twist',
  summary:
    'The gold flag is swept about the axis. The blue one takes the shortest arc to the same place, and arrives facing another way. That roll is the twist, and it grows with the patch between the two paths.',
  source,
})
const stage = await createStage(view, {
  description: 'A globe, two paths to one point on it, and the patch between them.',
  camera: { target: [0, 1.35, 0], distance: 6.5, azimuth: -1.05, elevation: 0.65 },
  grid: { step: 0.25, radius: 5 },
})

const play = addToggle(pane, 'Keep sweeping', false)
const sweep = addSlider(pane, { label: 'Sweep', color: palette.amber, value: 2.35, min: 0, max: TURN })
// Near a right angle the path would pass the start's antipode, where no arc is the shortest.
const tilt = addSlider(pane, { label: 'Tilt', value: TURN / 6, min: TURN / 72, max: (15 * TURN) / 72 })
const plot = addPlot(readouts, 'Twist against sweep')
const showTwist = addTextReadout(readouts, 'Twist gained')
const showArea = addTextReadout(readouts, 'Patch area')

const axis = [0, 1, 0]
const swept = [0, 0, 0, 1]
const shortest = [0, 0, 0, 1]

stage.run((painter, dt) => {
  if (play.value) sweep.value = (sweep.value + 0.7 * dt) % TURN
  const vector = direction(tilt.value)
  const angle = sweep.value

  // #region key
  // Two ways to take a vector to the same place.
  rotation.fromAxisAngle(swept, axis, angle)
  const end = vec3.transformQuat([], vector, swept)
  rotation.between(shortest, vector, end)

  // They differ by this roll about the vector itself.
  const twist = rotation.slewTwist(vector, axis, angle)
  const area = rotation.slewSolidAngle(vector, axis, angle)
  // #endregion

  paintGlobe(painter)
  paintPatch(
    painter,
    sample(96, (t) => direction(tilt.value, t * angle)),
  )
  paintFlag(painter, vector, [0, 0, 0, 1], withOpacity(palette.silver, 0.7))
  paintFlag(painter, vector, swept, palette.amber)
  paintFlag(painter, vector, shortest, palette.sky)
  plot((x) => rotation.slewTwist(vector, axis, x), angle)
  showTwist(formatDegrees(twist))
  showArea(`${formatNumber(area, 3)} sr`)
})
