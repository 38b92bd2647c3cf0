import { createWorld } from 'bitecs'
import { installTransforms, updateTransforms } from 'bitecs-transform'
import { euler, rotation, screw, spline } from 'bitecs-transform/core'
import { mat4, type ReadonlyQuat, vec3 } from 'gl-matrix'
import {
  addButton,
  addChoice,
  addGroup,
  addSlider,
  addTextReadout,
  addToggle,
  createShell,
  element,
  formatDegrees,
} from '../page'
import { createStage, type Painter, palette } from '../stage'
import { addGimbal, rings } from './gimbal'
import { createLane } from './lane'
import source from './scene.ts?raw'

const { view, pane, readouts, reducedMotion } = createShell({
  title: 'Interpolation',
  summary:
    'Four planes pass the same three poses, each by its own rule. Then switch to the gimbal: two sets of Euler angles give every pose, until the pitch locks yaw and roll together.',
  source,
})
const stage = await createStage(view, {
  description: 'Four planes and the trails of their wing tips, or two gimbals that hold the same pose.',
  camera: { azimuth: -1.4, elevation: 0.25 },
})

const angles = [
  [-1.6, 0, 0],
  [-2.9, 1, 2.4],
  [-0.9, -0.4, -0.6],
]
const keys = angles.map((key) => euler.toQuat([0, 0, 0, 1], key, 'YXZ'))
const placeAt = (turn: ReadonlyQuat, time: number): mat4 =>
  mat4.fromRotationTranslation([], turn, [2.2 * (time - 1), 0, 0])
const poses = keys.map(placeAt)
const q = [0, 0, 0, 1]
const pose = mat4.create()

// #region key
// Each goes a fraction t of the way from key i to the next.
const smooth = spline.create([0, 1, 2], keys)
const rules: Record<string, (i: number, t: number) => mat4> = {
  'Euler lerp'(i, t) {
    const mixed = vec3.lerp([], angles[i], angles[i + 1], t)
    return placeAt(euler.toQuat(q, mixed, 'YXZ'), i + t)
  },
  Slerp(i, t) {
    rotation.slerp(q, keys[i], keys[i + 1], t)
    return placeAt(q, i + t)
  },
  Spline(i, t) {
    return placeAt(spline.sample(q, smooth, i + t), i + t)
  },
  Screw(i, t) {
    return screw.interpolate(pose, poses[i], poses[i + 1], t)
  },
}
// #endregion

const mode = addChoice(
  pane,
  'Show',
  [
    ['Four paths', 'paths'],
    ['Gimbal lock', 'gimbal'],
  ],
  showMode,
)
const [paths, gimbal] = [0, 1].map(() => ({
  controls: addGroup(pane),
  facts: readouts.appendChild(element('div', { class: 'readouts' })),
  labels: [] as HTMLElement[],
}))

const lanes = Object.entries(rules).map(([name, rule], row) => {
  const [y, color] = [5.3 - 1.45 * row, [palette.coral, palette.amber, palette.mint, palette.violet][row]]
  const lane = createLane((p) => (p < 0.5 ? rule(0, 2 * p) : rule(1, 2 * p - 1)), y, color)
  paths.labels.push(stage.addLabel(name, [-3.4, y, 0], color).element)
  addTextReadout(paths.facts, `${name} turns through`, formatDegrees(lane.turned))
  return lane
})
const play = addToggle(paths.controls, 'Play', !reducedMotion.matches)
const pause = (): void => {
  play.value = false
}
const progress = addSlider(paths.controls, {
  label: 'Progress',
  unit: 'percent',
  value: 0.27,
  min: 0,
  max: 1,
  onChange: pause,
})

const world = createWorld()
installTransforms(world, { capacity: 8 })
const [first, second] = ['First solution', 'Second solution'].map((name, i) => {
  const x = 3 * i - 1.5
  gimbal.labels.push(stage.addLabel(name, [x, 3.45, 0], palette.silver).element)
  return { ...addGimbal(world, [x, 1.7, 0]), show: addTextReadout(gimbal.facts, name) }
})
const showLock = addTextReadout(gimbal.facts, 'Rings')
const [yaw, pitch, roll] = rings.map(({ label, color }, i) => {
  const max = label === 'Pitch' ? Math.PI / 2 : Math.PI
  return addSlider(gimbal.controls, { label, color, value: [0.7, 0.5, 0.6][i], min: -max, max })
})
let locking = false
addButton(gimbal.controls, 'Drive into lock', () => {
  locking = true
})

function showMode(): void {
  const shown = mode.value === 'paths' ? paths : gimbal
  for (const part of [paths, gimbal])
    for (const node of [part.controls, part.facts, ...part.labels]) node.hidden = part !== shown
  if (shown === paths) stage.fit([-0.6, 2.9, 0], 3.6)
  else stage.fit([0, 1.6, 0], 3)
}
showMode()

function runPaths(painter: Painter, dt: number): void {
  if (play.value) progress.value = (progress.value + dt / 6) % 1
  for (const lane of lanes) lane.paint(painter, progress.value)
}

function runGimbal(painter: Painter, dt: number): void {
  if (locking) pitch.value = Math.min(pitch.value + (reducedMotion.matches ? Math.PI : dt), Math.PI / 2)
  locking &&= pitch.value < Math.PI / 2
  // #region key
  // In lock any roll will do, so it keeps the slider's.
  euler.toQuat(q, [yaw.value, pitch.value, roll.value], 'YXZ')
  const [one, other] = [first.angles, second.angles]
  const free = euler.solutions(one, other, q, 'YXZ', roll.value)
  // #endregion
  first.pose()
  second.pose()
  updateTransforms(world, dt)
  for (const { paint, show, angles } of [first, second]) {
    paint(painter)
    show(angles.map(formatDegrees).join(' '))
  }
  showLock(free ? 'free' : 'locked: yaw and roll share an axis')
}

stage.run((painter, dt) => (mode.value === 'paths' ? runPaths : runGimbal)(painter, dt))
