import { createWorld } from 'bitecs'
import {
  addRotationChain,
  getAxisAngle,
  getChainLine,
  getWorldMatrixView,
  installTransforms,
  setChainAngle,
  updateTransforms,
} from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { clamp } from '../clamp'
import {
  addButton,
  addSlider,
  addTextReadout,
  addToggle,
  createShell,
  formatDegrees,
  formatNumber,
} from '../page'
import { spawn } from '../spawn'
import { createStage, palette } from '../stage'
import { brickModel } from './brick'
import source from './scene.ts?raw'

const { view, pane, readouts, reducedMotion } = createShell({
  title: 'Order of rotations',
  summary:
    'Three bricks make the same two turns. Swap the order: the fixed and follower bricks trade poses, and the semitangential one ends as before. The gold arrow is the one axis that does it in a single turn.',
  source,
})
const stage = await createStage(view, {
  description: 'Three bricks, each with the axes of its two turns and its one equivalent axis.',
  camera: { target: [0, 1.85, 0], distance: 10, azimuth: -Math.PI / 2 + 0.3, elevation: 0.3 },
})

const world = createWorld()
installTransforms(world, { capacity: 6 })
const bricks = (
  [
    { name: 'Fixed', axes: 'fixed', position: [-1.6, 1.1, 0.3], color: palette.teal },
    { name: 'Follower', axes: 'follower', position: [1.6, 1.1, -0.6], color: palette.blue },
    { name: 'Semitangential', axes: 'semitangential', position: [-0.15, 2.75, -0.6], color: palette.violet },
  ] as const
).map(({ name, axes, position, color }) => {
  const side = position[1] > 2 ? 1.25 : -1.1
  stage.addLabel(name, vec3.add([], position, [0, side, 0]), color)
  // The lines pass through the parent's origin, so each brick gets a parent where it stands.
  const eid = spawn(world, { parent: spawn(world, { position }) })
  return { eid, axes, model: brickModel(color), show: addTextReadout(readouts, name) }
})

/** Two half turns about these axes have no semitangential compound. */
const MAX_ANGLE = (175 * Math.PI) / 180
const turns = [
  { label: 'About x', axis: [1, 0, 0], color: palette.coral },
  { label: 'About y', axis: [0, 1, 0], color: palette.mint },
].map((turn) => ({
  ...turn,
  angle: addSlider(pane, { ...turn, value: Math.PI / 2, min: -MAX_ANGLE, max: MAX_ANGLE }),
}))

/** How many of the turns have been made. */
let progress = turns.length
function replay(): void {
  if (!reducedMotion.matches) progress = -0.3
}

// #region key
function chainTurns(): void {
  const steps = turns.map(({ axis }) => ({ axis }))
  // axes is 'fixed', 'follower' or 'semitangential'.
  for (const { eid, axes } of bricks) {
    addRotationChain(world, eid, { axes, steps })
  }
}
// #endregion
chainTurns()

addToggle(pane, 'Swap the order', false, () => {
  turns.reverse()
  chainTurns()
  replay()
})
addButton(pane, 'Replay the turns', replay)

const [center, axis] = [vec3.create(), vec3.create()]
const along = (distance: number): vec3 => vec3.scaleAndAdd([], center, axis, distance)

stage.run((painter, dt) => {
  progress = Math.min(progress + dt, turns.length)
  for (const [step, { angle }] of turns.entries()) {
    const share = clamp(progress - step, 0, 1)
    for (const { eid } of bricks) {
      // #region key
      setChainAngle(world, eid, step, share * angle.value)
      // #endregion
    }
  }
  updateTransforms(world, dt)

  for (const { eid, model, show } of bricks) {
    painter.model(model, getWorldMatrixView(world, eid))
    for (const [step, { color }] of turns.entries()) {
      getChainLine(center, axis, world, eid, step)
      painter.arrow(along(-0.8), along(1.05), 0.012, color)
    }
    // #region key
    // Any chain of turns equals one turn about one axis.
    const angle = getAxisAngle(axis, world, eid)
    // #endregion
    if (angle > 1e-3) painter.arrow(along(-1), along(1.35), 0.022, palette.amber)
    show(`${formatDegrees(angle)} about ${Array.from(axis, (part) => formatNumber(part, 2)).join(', ')}`)
  }
})
