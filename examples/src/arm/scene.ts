import { type EntityId, removeComponent, removeEntity } from 'bitecs'
import {
  addIkTarget,
  getBackend,
  getTransformComponents,
  getWorldMatrix,
  setPosition,
  updateTransforms,
} from 'bitecs-transform'
import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import {
  addButton,
  addChoice,
  addFolderInput,
  addGroup,
  addMatrixReadout,
  addNote,
  addTextReadout,
  addToggle,
  clearGroup,
  createAttempt,
  createShell,
  element,
  FOLDER_LIMITS,
  type Folder,
} from '../page'
import { spawn } from '../spawn'
import { createStage, palette } from '../stage'
import { addGhost } from './ghost'
import { addJointSliders } from './joint-sliders'
import { addMonitor } from './monitor'
import type { Drawing, Robot } from './robot'
import { listUrdfs } from './robot-files'
import source from './scene.ts?raw'
import { addSpeedPlot } from './speed-plot'
import { createUr5 } from './ur5-robot'

const { view, pane, readouts, reducedMotion } = createShell({
  title: 'Robot arm',
  summary: `Drag the tool and the joints follow, within their speed limits. Then drop your own robot's folder, or a zip of it: up to ${FOLDER_LIMITS}.`,
  source,
})
const stage = await createStage(view, {
  description: 'A robot arm, with a handle on its tool.',
  camera: { up: 'z', azimuth: -0.9, elevation: 0.36 },
})

/** In radians or metres a second. */
const RESTING_SPEED = 0.01

const ur5 = createUr5()
const ghost = addGhost(ur5.world)
const toolMatrix = mat4.create()
let robot = ur5
let collisions: Drawing | null = null
/** Each is 0 while there is none. */
let tip: EntityId = 0
let target: EntityId = 0
let syncSliders: () => void

function dragTool(position: ReadonlyVec3): void {
  const { world, base } = robot
  if (!target) {
    const rotation = mat4.getRotation([], getWorldMatrix(toolMatrix, world, tip))
    // #region key
    // In each update, the tip heads for the target.
    target = spawn(world, { rotation })
    addIkTarget(world, tip, {
      base,
      target,
      rotationWeight: holdRotation.value ? 1 : 0,
      speedLimits: true,
      recover: true,
    })
    // #endregion
  }
  // #region key
  setPosition(world, target, position)
  // #endregion
  vec3.copy(handle.position, position)
}

/** Hands the joints back to the sliders. */
function releaseTool(): void {
  if (!target) return
  removeComponent(robot.world, tip, getTransformComponents(robot.world).IkTarget)
  removeEntity(robot.world, target)
  target = 0
}

function describeTarget(isMoving: boolean): string {
  if (!target) return 'none'
  if (getTransformComponents(robot.world).IkTarget.converged[tip]) return 'reached'
  return isMoving ? 'on the way' : 'out of reach'
}

let latestOpening: unknown

/** Shows one of a folder's robots. The others are offered even if that one cannot be read. */
async function openFolder(folder: Folder): Promise<void> {
  const paths = listUrdfs(folder)
  async function open(path: string): Promise<void> {
    const opening = import('./open-robot').then(({ openRobot }) => openRobot(folder, path))
    latestOpening = opening
    const opened = await opening
    if (latestOpening === opening) show(opened)
  }
  clearGroup(fileChoice)
  if (paths.length > 1) {
    const choices = paths.map((path) => [path, path] as const)
    addChoice(fileChoice, 'File', choices, (path) => attempt(path, () => open(path)))
  }
  await open(paths[0]).catch((error: Error) => {
    if (paths.length === 1) throw error
    throw new Error(`${paths[0]}: ${error.message} Choose another under "File".`)
  })
}

const attempt = createAttempt(view)
addFolderInput(pane, '.urdf', attempt, openFolder)
const fileChoice = addGroup(pane)
const holdRotation = addToggle(pane, 'Hold tool angle', true, releaseTool)
const controls = addGroup(pane)
const handle = stage.addHandle('Tool', [0, 0, 0], palette.amber, dragTool)
const monitor = addMonitor(view, readouts)
const showWarnings = addNote(monitor)
const speedPlot = addSpeedPlot(monitor)
const showName = addTextReadout(readouts, 'Robot')
const showReach = addTextReadout(readouts, 'Target')
addTextReadout(readouts, 'Back end', getBackend(ur5.world))
const poses = readouts.appendChild(element('div', { class: 'pair' }))
const showTool = addMatrixReadout(poses, 'Tool pose')
const ghostReadout = poses.appendChild(element('div'))
const showGhost = addMatrixReadout(ghostReadout, 'Ghost pose')

function addCollisionToggle(owner: Robot): void {
  let loading: Promise<Drawing> | undefined
  const toggle = addToggle(controls, 'Collision shapes', false, () =>
    attempt('the collision shapes', async () => {
      loading ??= owner.loadCollisions?.()
      const loaded = await loading
      if (robot !== owner) return
      collisions = (toggle.value && loaded) || null
      showWarnings([...new Set([...(collisions?.warnings ?? []), ...owner.warnings])])
    }),
  )
}

function pickTool(link: EntityId): void {
  releaseTool()
  tip = link
  // Opened robots often start stretched or have few joints, where a held angle would stop the tool.
  holdRotation.value = robot === ur5
}

function show(next: Robot): void {
  releaseTool()
  robot = next
  collisions = null
  const { tools, bounds } = robot
  pickTool(tools[0]?.[1] ?? 0)
  clearGroup(controls)
  if (robot.loadCollisions) addCollisionToggle(robot)
  if (tools.length > 1) addChoice(controls, 'Tool link', tools, pickTool)
  syncSliders = addJointSliders(controls, robot, releaseTool)
  if (robot === ur5) {
    clearGroup(fileChoice)
    addButton(controls, 'Slerp the ghost', () => ghost.travel(reducedMotion.matches ? 0 : 1.5))
  } else addButton(controls, 'Back to the UR5', () => show(ur5))

  handle.element.hidden = !tip
  ghostReadout.hidden = robot !== ur5
  showWarnings(robot.warnings)
  showName(robot.name)
  speedPlot.watch(robot)
  stage.fit(bounds.center, bounds.radius)
}
show(ur5)

stage.run((painter, dt) => {
  if (robot === ur5) ghost.advance(dt)
  // #region key
  updateTransforms(robot.world, dt)
  // #endregion
  robot.paint(painter)
  collisions?.paint(painter)
  if (robot === ur5) ghost.paint(painter)

  getWorldMatrix(toolMatrix, robot.world, tip || robot.base)
  if (!target) mat4.getTranslation(handle.position, toolMatrix)
  syncSliders()
  showReach(describeTarget(speedPlot.record(dt) > RESTING_SPEED))
  showTool(toolMatrix)
  showGhost(ghost.matrix)
})
