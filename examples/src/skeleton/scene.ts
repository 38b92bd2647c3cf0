import { createWorld } from 'bitecs'
import {
  addLayer,
  addLookAt,
  addSwingTwistLimit,
  addTwoBoneIk,
  getBlendWeights1D,
  getTransformComponents,
  installTransforms,
  playBlend,
  playClip,
  setBlendWeights,
  setLayerWeight,
  setLookAtWeight,
  setPosition,
  updateTransforms,
} from 'bitecs-transform'
import { spawnGltf } from 'bitecs-transform/gltf'
import {
  addButton,
  addChoice,
  addFileInput,
  addGroup,
  addNote,
  addSlider,
  addTextReadout,
  addToggle,
  clearGroup,
  createShell,
} from '../page'
import { spawn } from '../spawn'
import { createStage } from '../stage'
import type { Figure } from './figure'
import { describeGltf } from './gltf-figure'
import { followPointer } from './pointer'
import { readGlb } from './read-glb'
import { createRig } from './rig'
import source from './scene.ts?raw'
import { NORMAL } from './slope'
import { addWalkReadouts, keepOnTrack, START } from './track'

const { view, pane, readouts, reducedMotion } = createShell({
  title: 'Skeleton',
  summary:
    'The clips carry the robot round a slope, with its feet planted and its eyes on your pointer. Then bring your own animated model.',
  source,
})
const stage = await createStage(view, {
  description: 'An animated figure.',
  camera: { azimuth: -0.75, elevation: 0.2 },
})

const rig = createRig()
let figure: Figure = rig
const { world, root, bone, gaits, speeds, legs } = rig
const { TwoBoneIk } = getTransformComponents(world)
const gaze = spawn(world, { position: [3, 2, 4] })
const settings = { speed: 1, wave: 1, feet: 1, look: 1 }

// #region key
const weights = [1, 0, 0]
playBlend(world, root, gaits, {
  weights,
  sync: true,
  rootMotion: bone('hips'),
})

const waving = addLayer(world, root, { mask: [bone('chest')] })
playClip(world, root, rig.wave, { layer: waving })

const forward = [0, 0, 1]
for (const { limb, mark, knee, toe } of legs) {
  addTwoBoneIk(world, limb, { target: mark, pole: knee })
  addLookAt(world, limb.tip, toe, {
    forward,
    up: NORMAL,
    weight: 1,
  })
}
addLookAt(world, bone('head'), gaze, { forward, maxTurnRate: 5 })
addSwingTwistLimit(world, bone('head'), {
  axis: forward,
  maxSwing: 1.2,
  rest: [0, 0, 0, 1],
})

function applySettings(): void {
  getBlendWeights1D(weights, speeds, settings.speed)
  setBlendWeights(world, root, weights)
  setLayerWeight(world, root, waving, settings.wave)
  setLookAtWeight(world, bone('head'), settings.look)
  for (const { limb } of legs) {
    TwoBoneIk.weight[limb.tip] = settings.feet
    setLookAtWeight(world, limb.tip, settings.feet)
  }
}
// #endregion

function fadeTo(index: number, fade: number): void {
  playClip(figure.world, figure.root, figure.clips[index], { fade })
}

async function openGlb(bytes: Uint8Array, name: string): Promise<void> {
  const document = await readGlb(bytes)
  const world = createWorld()
  const capacity = document.getRoot().listNodes().length + 1
  installTransforms(world, { capacity })
  const model = spawnGltf(world, document, { scene: 'default' })
  show(describeGltf(name, world, document, model))
}

addFileInput({ view, pane }, '.glb', openGlb)
const controls = addGroup(pane)
const play = addToggle(pane, 'Play', !reducedMotion.matches)
const xRay = addToggle(pane, 'Show bones', false)
const showName = addTextReadout(readouts, 'Model')
const showMotion = addTextReadout(readouts, 'Motion')
const showWalk = addWalkReadouts(readouts, rig)
const showWarnings = addNote(readouts)

function addRobotControls(): void {
  const add = (name: keyof typeof settings, label: string, max = 1): void => {
    const onChange = (value: number): void => {
      settings[name] = value
    }
    addSlider(controls, { label, unit: 'percent', value: settings[name], min: 0, max, onChange })
  }
  add('speed', 'Walking speed', speeds[2])
  add('wave', 'Wave')
  add('feet', 'Plant feet')
  add('look', 'Follow pointer')
}

function show(next: Figure): void {
  figure = next
  clearGroup(controls)
  if (figure === rig) addRobotControls()
  if (figure.clips.length > 0) {
    const fade = addSlider(controls, { label: 'Cross-fade', unit: 'seconds', value: 0.6, min: 0, max: 3 })
    const names = figure.clips.map(({ name }, i) => [name || `Clip ${i + 1}`, i] as const)
    // While paused, a fade would never start.
    addChoice(controls, 'Clip', names, (index) => fadeTo(index, play.value ? fade.value : 0))
    fadeTo(0, 0)
  }
  if (figure !== rig) addButton(controls, 'Back to the robot', () => show(rig))
  showName(figure.name)
  showWarnings(figure.warnings)
  stage.fit(figure.bounds.center, figure.bounds.radius)
}
setPosition(world, root, START)
show(rig)

followPointer(view, stage, (point) => setPosition(world, gaze, point))

function describeFade({ world, root, clips }: Figure): string {
  const { fade, fadeElapsed } = getTransformComponents(world).Animator
  const share = fade[root] > 0 ? Math.min(fadeElapsed[root] / fade[root], 1) : 1
  return clips.length > 0 ? `${Math.round(100 * share)}% faded in` : 'no clips'
}

const describeBlend = (): string =>
  gaits
    .flatMap(({ name }, i) => (weights[i] > 0.005 ? [`${Math.round(100 * weights[i])}% ${name}`] : []))
    .join(', ')

stage.run((painter, dt) => {
  const isRobot = figure === rig
  if (isRobot) applySettings()
  updateTransforms(figure.world, play.value ? dt : 0)
  if (isRobot) keepOnTrack(rig)
  figure.paint(painter, xRay.value)
  showMotion(isRobot ? describeBlend() : describeFade(figure))
  showWalk(isRobot)
})
