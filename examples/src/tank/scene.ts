import { addComponent } from 'bitecs'
import {
  addFollow,
  addLookAt,
  convertPoint,
  createFixedStep,
  getAngle,
  getWorldMatrixView,
  rotateAboutLine,
  setAngle,
  setPosition,
  teleport,
  translate,
} from 'bitecs-transform'
import { createParticleSync, createPixiSync } from 'bitecs-transform/pixi'
import { Container, ParticleContainer } from 'pixi.js'
import { clamp } from '../clamp'
import {
  addButton,
  addNote,
  addSlider,
  addTextReadout,
  addToggle,
  createShell,
  formatDegrees,
  formatNumber,
} from '../page'
import { createSurface, series } from '../stage'
import { ART, drawFloor, drawShell, REACH } from './art'
import { type Input, listen } from './input'
import { fire, scoreHits, spawnDrones } from './range'
import { loadGame, saveGame } from './saves'
import source from './scene.ts?raw'
import { findAll, Hits, Look, Position, placeOf, Shell, spawnArt, WorldMatrix, world } from './world'

const { view, pane, readouts, reducedMotion } = createShell({
  title: '2D game',
  summary:
    'This game ticks only ten times a second. Turn interpolation off to see what it really does. By keyboard: arrows or WASD drive, Q and E aim, and Space fires.',
  source,
  hint: 'Point to aim · tap to fire · hold to drive there',
})
const shells = new ParticleContainer({ dynamicProperties: { rotation: true }, zIndex: 2 })
const arena = new Container({ children: [drawFloor(), shells] })
const surface = await createSurface(view, {
  description: 'A tank among drones. Arrow keys drive, Q and E aim, and Space fires.',
  picture: arena,
  onResize: (width, height) => arena.position.set(width / 2, height / 2),
})
surface.canvas.style.cursor = 'crosshair'

spawnDrones(reducedMotion.matches ? 0 : 1)
// z is the drawing order. The sight rides on the camera, and so stays under the pointer.
let hull = spawnArt('hull', { position: [-30, 30, 1] })
let turret = spawnArt('turret', { parent: hull, position: [-4, 0, 1] })
let camera = spawnArt('camera', { position: placeOf(hull) })
let sight = spawnArt('sight', { parent: camera, position: [160, -140, 2] })
addComponent(world, hull, Hits)
Hits[hull] = 0
const draw = (eid: number) => ART[Look.art[eid]](series[Look.tint[eid]])

// #region key
addLookAt(world, turret, sight, { sprite: true, maxTurnRate: 8 })
addFollow(world, camera, hull, { halfLife: 0.2 })
const step = createFixedStep(world, { rate: 10, tick })
const sprites = createPixiSync(world, {
  query: [Look],
  create: (eid) => arena.addChild(draw(eid)),
  onRelease: (art) => art.destroy(),
  zIndex: true,
})
// #endregion
const tracers = createParticleSync(world, shells, { query: [Shell], create: drawShell })

const readInput = listen(surface.canvas, (pointer) => {
  const { x, y } = arena.toLocal(pointer)
  setPosition(world, sight, [x - arena.pivot.x, y - arena.pivot.y])
})

function drive({ throttle, steer, seek }: Input, dt: number): void {
  const [ahead, aside] = convertPoint([0, 0, 0], world, hull, placeOf(sight), 'world', 'local')
  if (seek && Math.hypot(ahead, aside) > 50) {
    steer = clamp(3 * Math.atan2(aside, ahead), -1, 1)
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

let loaded = false
function tick(dt: number): void {
  const input = readInput()
  drive(input, dt)
  rotateAboutLine(world, sight, [0, 0], [0, 0, 1], 2 * input.swing * dt)
  scoreHits(hull)
  // A shot waits a tick, for the turret to swing to a tap.
  if (loaded) fire(turret)
  loaded = input.fire && !loaded

  const [x, y] = placeOf(hull)
  const [aimX, aimY] = getWorldMatrixView(world, turret)
  showPlace(`${formatNumber(x, 0)}, ${formatNumber(y, 0)}`)
  showAim(formatDegrees(Math.atan2(aimY, aimX)))
  showHits(String(Hits[hull]))
}

const smooth = addToggle(pane, 'Interpolate', true)
const zoom = addSlider(pane, { label: 'Zoom', unit: 'percent', value: 1, min: 0.5, max: 3 })
const note = addNote(readouts)
function tell(message: string): void {
  note([message])
  // Or Space would press the button again, and not fire.
  surface.canvas.focus({ preventScroll: true })
}
addButton(pane, 'Save', () => tell(saveGame()))
addButton(pane, 'Load', () => {
  tell(loadGame())
  ;[hull, turret, camera, sight] = (['hull', 'turret', 'camera', 'sight'] as const).flatMap(findAll)
})
const showHits = addTextReadout(readouts, 'Hits')
const showPlace = addTextReadout(readouts, 'Tank position')
const showAim = addTextReadout(readouts, 'Turret bearing')

surface.run((dt) => {
  step.advance(dt)
  const matrices = smooth.value ? step.matrices : WorldMatrix.data
  sprites.update(matrices)
  tracers.update(matrices)
  arena.pivot.set(matrices[16 * camera + 12], matrices[16 * camera + 13])
  arena.scale.set((zoom.value * Math.min(arena.x, arena.y)) / REACH)
  return true
})
