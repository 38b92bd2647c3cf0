import { createWorld, type World } from 'bitecs'
import { addJoint, getBackend, installTransforms, updateTransforms } from 'bitecs-transform'
import { rotation } from 'bitecs-transform/core'
import { startThreads } from 'bitecs-transform/threads'
import { clamp } from '../clamp'
import { addChoice, addSlider, addTextReadout, addTimeReadout, addToggle, createShell } from '../page'
import { spawn } from '../spawn'
import { createInstances, createStage } from '../stage'
import { bodyAt, grain, paintLargeBodies } from './orrery'
import source from './scene.ts?raw'
import { addThreadSwitch } from './thread-switch'

const { view, pane, readouts, reducedMotion } = createShell({
  title: 'Swarm',
  summary:
    'Every grain is an entity with a joint, circling a planet or the sun. One call moves them all, and the world matrices go to the GPU as they lie.',
  source,
})
const stage = await createStage(view, {
  description: 'An orrery: a sun, ringed planets with moons, and belts of dust.',
  camera: { target: [0, 1.5, 0], distance: 35, elevation: 0.7 },
  grid: { step: 1, radius: 22 },
})

const MAX_COUNT = 100_000
const THREAD_COUNT = clamp(navigator.hardwareConcurrency, 2, 4)
const swarm = createInstances(grain, new Float32Array(16), new Float32Array(4 * MAX_COUNT))
stage.addInstances(swarm)

function build(count: number, backend: 'auto' | 'js'): World {
  // #region key
  const world = createWorld()
  const { WorldMatrix } = installTransforms(world, {
    capacity: count,
    backend,
    shared: crossOriginIsolated,
  })
  // #endregion
  for (let i = 0; i < count; i++) {
    const { parent, distance, height, size, tilt, phase, speed, color } = bodyAt(i, count)
    const eid = spawn(world, {
      // A new world hands out ids in order, from 1.
      parent: parent < 0 ? null : parent + 1,
      position: [distance, height, 0],
      rotation: rotation.fromAxisAngle([0, 0, 0, 1], [1, 0, 0], tilt),
      scale: [size, size, size],
    })
    swarm.colors.set(color, 4 * i)
    // #region key
    // A joint with a velocity is an orbit.
    addJoint(world, eid, {
      axis: [0, 1, 0],
      value: phase,
      velocity: speed,
    })
    // #endregion
  }
  // #region key
  // No copy: the instance buffer is the component itself.
  swarm.matrices = WorldMatrix.data.subarray(16)
  swarm.count = count
  // #endregion
  swarm.changed = true
  showCount(count.toLocaleString('en'))
  showBackend(getBackend(world))
  threadSwitch.follow(world, count)
  return world
}

const count = addSlider(pane, {
  label: 'Entities',
  unit: 'thousands',
  value: 20_000,
  min: 1000,
  max: MAX_COUNT,
  onChange(_, settled) {
    if (settled) rebuild()
  },
})
const backend = addChoice(
  pane,
  'Back end',
  [
    ['WebAssembly SIMD', 'auto'],
    ['JavaScript', 'js'],
  ],
  rebuild,
)
const play = addToggle(pane, 'Play', !reducedMotion.matches)
const threadSwitch = addThreadSwitch(pane, readouts, (world) => {
  // #region key
  // Workers join in, and the update stays one plain call.
  return startThreads(world, { count: THREAD_COUNT })
  // #endregion
})
const showCount = addTextReadout(readouts, 'Entities in the world')
const showBackend = addTextReadout(readouts, 'Running on')
const showUpdate = addTimeReadout(readouts, 'Update time')
const showThreads = addTextReadout(readouts, 'Threads in use')
const showDraw = addTimeReadout(readouts, 'Draw time, without the GPU’s own')

let world: World
function rebuild(): void {
  world = build(1000 * Math.round(count.value / 1000), backend.value)
}
rebuild()

stage.run((painter, dt) => {
  const start = performance.now()
  // #region key
  updateTransforms(world, play.value ? dt : 0)
  // #endregion
  showUpdate(performance.now() - start)
  showThreads(String(threadSwitch.countInUse()))
  showDraw(stage.drawTime())
  swarm.changed ||= play.value
  paintLargeBodies(painter, swarm.matrices)
})
