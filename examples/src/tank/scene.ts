import { addComponent, createWorld, Not, query } from 'bitecs'
import {
  addLookAt,
  convertDirection,
  convertPoint,
  createFixedStep,
  getAngle,
  getPosition,
  installTransforms,
  rotateAboutLine,
  setAngle,
  setPosition,
  teleport,
  translate,
} from 'bitecs-transform'
import { createPixiSync } from 'bitecs-transform/pixi'
import {
  addButton,
  addNote,
  addTextReadout,
  addToggle,
  createShell,
  formatDegrees,
  formatNumber,
} from '../page'
import { createSurface, series } from '../stage'
import { ART, drawArena, REACH } from './art'
import { type Input, listen } from './input'
import { findAll, fire, Look, Score, scoreHits, setUpRange, spawnArt } from './range'
import { loadGame, saveGame } from './saves'
import source from './scene.ts?raw'

const { view, pane, readouts, reducedMotion } = createShell({
  title: '2D game',
  summary:
    'This game ticks only ten times a second. Turn interpolation off to see what it really does. By keyboard: arrows or WASD drive, Q and E aim, and Space fires.',
  source,
  hint: 'Point to aim · tap to fire · hold to drive there',
})
const { arena, layer } = drawArena()
const surface = await createSurface(view, {
  description: 'A tank among drones. Arrow keys drive, Q and E aim, and Space fires.',
  picture: arena,
  onResize(width, height) {
    arena.position.set(width / 2, height / 2 - 10)
    arena.scale.set(Math.max(Math.min(width - 24, height - 52), 1) / (2 * REACH))
  },
})
surface.canvas.style.cursor = 'crosshair'

const world = createWorld()
const { Position, WorldMatrix } = installTransforms(world, { capacity: 128 })
setUpRange(world, reducedMotion.matches ? 0 : 1)
let hull = spawnArt(world, 'hull', { position: [-30, 30] })
let turret = spawnArt(world, 'turret', { parent: hull, position: [-4, 0] })
let sight = spawnArt(world, 'sight', { position: [130, -110] })
addComponent(world, hull, Score)
Score.hits[hull] = 0
const Z = [0, 0, 1]

// #region key
addLookAt(world, turret, sight, {
  sprite: true,
  maxTurnRate: 8,
})
const step = createFixedStep(world, {
  rate: 10,
  tick,
})
const sync = createPixiSync(world, {
  onRelease: (art) => art.destroy(),
})

function frame(dt: number): void {
  step.advance(dt)
  showNewcomers()
  sync.update(smooth.value ? step.matrices : WorldMatrix.data)
}
// #endregion

/** It is not saved, so loaded entities are drawn anew. */
const Shown = {}
function showNewcomers(): void {
  for (const eid of [...query(world, [Look, Not(Shown)])]) {
    addComponent(world, eid, Shown)
    sync.add(eid, layer.addChild(ART[Look.art[eid]](series[Look.tint[eid]])))
  }
}

const readInput = listen(surface.canvas, (pointer) => {
  const { x, y } = arena.toLocal(pointer)
  setPosition(world, sight, [x, y])
})

function drive({ throttle, steer, seek }: Input, dt: number): void {
  const [ahead, aside] = convertPoint(
    [0, 0, 0],
    world,
    hull,
    getPosition([0, 0, 0], world, sight),
    'world',
    'local',
  )
  if (seek && Math.hypot(ahead, aside) > 50) {
    steer = Math.min(Math.max(3 * Math.atan2(aside, ahead), -1), 1)
    throttle = Number(ahead > 0)
  }
  setAngle(world, hull, getAngle(world, hull) + 2.8 * steer * dt)
  translate(world, hull, [170 * throttle * dt, 0], 'local')
  for (const column of [Position.x, Position.y]) {
    if (Math.abs(column[hull]) <= REACH) continue
    column[hull] -= 2 * REACH * Math.sign(column[hull])
    // Or it would be drawn streaking across the arena.
    teleport(world, hull)
  }
}

function tick(dt: number): void {
  const input = readInput()
  drive(input, dt)
  if (input.swing) rotateAboutLine(world, sight, getPosition([0, 0, 0], world, hull), Z, 2 * input.swing * dt)
  scoreHits(world, hull)
  // A shot waits a tick, for the turret to swing to a tap.
  if (loaded) fire(world, turret)
  loaded = input.fire && !loaded

  const [x, y] = convertDirection([0, 0, 0], world, turret, [1, 0, 0], 'local', 'world')
  showPlace([Position.x, Position.y].map((column) => formatNumber(column[hull], 0)).join(', '))
  showAim(formatDegrees(Math.atan2(y, x)))
  showHits(String(Score.hits[hull]))
}

let loaded = false
const smooth = addToggle(pane, 'Interpolate', true)
const note = addNote(readouts)
function tell(message: string): void {
  note([message])
  // Or Space would press the button again, and not fire.
  surface.canvas.focus({ preventScroll: true })
}
addButton(pane, 'Save', () => tell(saveGame(world)))
addButton(pane, 'Load', () => {
  tell(loadGame(world))
  ;[hull, turret, sight] = (['hull', 'turret', 'sight'] as const).map((art) => findAll(world, art)[0])
})
const showHits = addTextReadout(readouts, 'Hits')
const showPlace = addTextReadout(readouts, 'Tank position')
const showAim = addTextReadout(readouts, 'Turret bearing')
surface.run((dt) => {
  frame(dt)
  return true
})
