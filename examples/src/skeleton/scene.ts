import { createWorld } from 'bitecs'
import { getTransformComponents, installTransforms, playClip, updateTransforms } from 'bitecs-transform'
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
import { createStage } from '../stage'
import type { Figure } from './figure'
import { describeGltf } from './gltf-figure'
import { readGlb } from './read-glb'
import { createRig } from './rig'
import source from './scene.ts?raw'

const { view, pane, readouts, reducedMotion } = createShell({
  title: 'Skeleton',
  summary:
    'Pick a clip, and the rig cross-fades to it from wherever it is. Then bring your own animated model.',
  source,
})
const stage = await createStage(view, {
  description: 'An animated figure.',
  camera: { azimuth: -0.75, elevation: 0.2 },
})

const rig = createRig()
let figure = rig

// #region key
function fadeTo(index: number, fade: number): void {
  const { world, root, clips } = figure
  playClip(world, root, clips[index], { fade })
}

async function openGlb(bytes: Uint8Array, name: string): Promise<void> {
  const document = await readGlb(bytes)
  const world = createWorld()
  const capacity = document.getRoot().listNodes().length + 1
  installTransforms(world, { capacity })
  const model = spawnGltf(world, document, { scene: 'default' })
  show(describeGltf(name, world, document, model))
}
// #endregion

addFileInput({ view, pane }, '.glb', openGlb)
const controls = addGroup(pane)
const fade = addSlider(pane, { label: 'Cross-fade', unit: 'seconds', value: 0.6, min: 0, max: 3 })
const play = addToggle(pane, 'Play', !reducedMotion.matches)
const xRay = addToggle(pane, 'Show bones', false)
const showName = addTextReadout(readouts, 'Model')
const showFade = addTextReadout(readouts, 'Faded in')
const showWarnings = addNote(readouts)

function show(next: Figure): void {
  figure = next
  clearGroup(controls)
  if (figure.clips.length > 0) {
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
show(rig)

stage.run((painter, dt) => {
  const { world, root, clips } = figure
  updateTransforms(world, play.value ? dt : 0)
  figure.paint(painter, xRay.value)

  const { Animator } = getTransformComponents(world)
  const share = Animator.fade[root] > 0 ? Math.min(Animator.fadeElapsed[root] / Animator.fade[root], 1) : 1
  showFade(clips.length > 0 ? `${Math.round(100 * share)}%` : 'no clips')
})
