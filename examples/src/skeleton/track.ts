import {
  getPosition,
  getRotation,
  getWorldPosition,
  setPosition,
  setRotation,
  setWorldRotation,
  updateTransforms,
} from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { addTextReadout, formatDegrees } from '../page'
import { ANKLE_HEIGHT, type Rig } from './rig'
import { groundHeight, NORMAL, TILT } from './slope'

const RADIUS = 1
/** Where the robot faces the first view. */
export const START = [-0.55, 0, 0.83]

const place = vec3.create()
const rotation = quat.create()

/** Root motion moves the robot on. This does what a game's controller would: it steers, and finds the ground. */
export function keepOnTrack({ world, root, ground }: Rig): void {
  getPosition(place, world, root)
  const bearing = Math.atan2(place[0], place[2])
  const isOff = Math.abs(Math.hypot(place[0], place[2]) - RADIUS) > 1e-5
  if (isOff) vec3.set(place, RADIUS * Math.sin(bearing), 0, RADIUS * Math.cos(bearing))
  place[1] = groundHeight(place)
  setPosition(world, root, place)
  setRotation(world, root, quat.setAxisAngle(rotation, [0, 1, 0], bearing + Math.PI / 2))
  setWorldRotation(world, ground, quat.multiply(rotation, TILT, rotation))
  updateTransforms(world, 0)
}

/** Returns the function that refreshes them, or blanks them for another figure. */
export function addWalkReadouts(
  readouts: HTMLElement,
  { world, root, legs, bone }: Rig,
): (isShown: boolean) => void {
  const soleHeight = ({ limb }: Rig['legs'][number]): string => {
    getWorldPosition(place, world, limb.tip)
    return `${Math.round(100 * ((place[1] - groundHeight(place)) * NORMAL[1] - ANKLE_HEIGHT))} cm`
  }
  const bearingOf = (v: vec3): string => formatDegrees(Math.atan2(v[0], v[2]))
  const rows = Object.entries({
    'Way round': () => bearingOf(getPosition(place, world, root)),
    'Soles above the slope': () => legs.map(soleHeight).join(', '),
    'Head turn': () =>
      bearingOf(vec3.transformQuat(place, [0, 0, 1], getRotation(rotation, world, bone('head')))),
  }).map(([label, read]) => ({ show: addTextReadout(readouts, label), read }))
  return (isShown) => {
    for (const { show, read } of rows) show(isShown ? read() : '–')
  }
}
