import { createWorld } from 'bitecs'
import {
  createIkChain,
  getBackend,
  getWorldMatrix,
  type IkChain,
  installTransforms,
  solveIk,
  updateTransforms,
} from 'bitecs-transform'
import { parseUrdf, spawnUrdf } from 'bitecs-transform/urdf'
import { mat4, type ReadonlyVec3 } from 'gl-matrix'
import {
  addButton,
  addChoice,
  addFileInput,
  addGroup,
  addMatrixReadout,
  addNote,
  addTextReadout,
  addToggle,
  clearGroup,
  createShell,
  element,
} from '../page'
import { createStage, palette } from '../stage'
import { addGhost } from './ghost'
import { addJointSliders } from './joint-sliders'
import type { Robot } from './robot'
import source from './scene.ts?raw'
import { createUr5 } from './ur5-robot'
import { describeUrdf } from './urdf-robot'

const { view, pane, readouts, reducedMotion } = createShell({
  title: 'Robot arm',
  summary:
    'Drag the tool and the joints follow, or turn each joint about its coloured line. Then bring your own robot.',
  source,
})
const stage = await createStage(view, {
  description: 'A robot arm, with a handle on its tool.',
  camera: { up: 'z', azimuth: -0.9, elevation: 0.36 },
})

const ur5 = createUr5()
const ghost = addGhost(ur5.world)
const toolMatrix = mat4.create()
let robot = ur5
let chain: IkChain | null
let syncSliders: () => void

// #region key
function dragTool(position: ReadonlyVec3): void {
  if (!chain) return
  const target = new Float64Array(16)
  getWorldMatrix(target, robot.world, chain.tip)
  target.set(position, 12)
  // A restart could flip the elbow in mid-drag.
  const { converged } = solveIk(chain, target, {
    rotationWeight: holdRotation.value ? 1 : 0,
    restarts: 'never',
  })
  showReach(converged ? 'reached' : 'out of reach')
}

function openUrdf(bytes: Uint8Array): void {
  const model = parseUrdf(bytes)
  const world = createWorld()
  installTransforms(world, { capacity: 2 * model.links.length })
  show(describeUrdf(world, model, spawnUrdf(world, model)))
}
// #endregion

addFileInput({ view, pane }, '.urdf', openUrdf)
const holdRotation = addToggle(pane, 'Hold tool angle', true)
const controls = addGroup(pane)
const handle = stage.addHandle('Tool', [0, 0, 0], palette.amber, dragTool)
const showName = addTextReadout(readouts, 'Robot')
const showReach = addTextReadout(readouts, 'Target')
addTextReadout(readouts, 'Back end', getBackend(ur5.world))
const showWarnings = addNote(readouts)
const poses = readouts.appendChild(element('div', { class: 'pair' }))
const showTool = addMatrixReadout(poses, 'Tool pose')
const ghostReadout = poses.appendChild(element('div'))
const showGhost = addMatrixReadout(ghostReadout, 'Ghost pose')

function show(next: Robot): void {
  robot = next
  const { world, base, tools, bounds } = robot
  const pickTool = (tip?: number): void => {
    chain = tip ? createIkChain(world, { base, tip }) : null
    // Opened robots often start stretched or have few joints, where a held angle would stop the tool.
    holdRotation.value = robot === ur5
  }
  pickTool(tools[0]?.[1])
  clearGroup(controls)
  if (tools.length > 1) addChoice(controls, 'Tool link', tools, pickTool)
  syncSliders = addJointSliders(controls, robot)
  if (robot === ur5)
    addButton(controls, 'Slerp the ghost', () => ghost.travel(reducedMotion.matches ? 0 : 1.5))
  else addButton(controls, 'Back to the UR5', () => show(ur5))

  handle.element.hidden = !chain
  ghostReadout.hidden = robot !== ur5
  showWarnings(robot.warnings)
  showName(robot.name)
  showReach('none yet')
  stage.fit(bounds.center, bounds.radius)
}
show(ur5)

stage.run((painter, dt) => {
  if (robot === ur5) ghost.advance(dt)
  updateTransforms(robot.world, dt)
  robot.paint(painter)
  if (robot === ur5) ghost.paint(painter)

  mat4.getTranslation(handle.position, getWorldMatrix(toolMatrix, robot.world, chain?.tip ?? robot.base))
  syncSliders()
  showTool(toolMatrix)
  showGhost(ghost.matrix)
})
