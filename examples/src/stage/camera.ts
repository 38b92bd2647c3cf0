import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import { clamp } from '../clamp'

export interface CameraOptions {
  up?: 'y' | 'z'
  target?: ReadonlyVec3
  distance?: number
  /** Radians counter-clockwise about the up axis, from +x. */
  azimuth?: number
  /** Radians above the ground. */
  elevation?: number
}

export interface Camera {
  readonly up: ReadonlyVec3
  readonly target: vec3
  distance: number
  azimuth: number
  elevation: number
  /** The first view, which the Home key returns to. */
  readonly home: { distance: number; azimuth: number; elevation: number }
  /** The size of the view in CSS pixels. */
  width: number
  height: number
  /** `updateCamera` derives these two from the fields above. */
  readonly eye: vec3
  readonly viewProjection: mat4
}

/** Spans the narrower side of the view, so a scene that fits a desktop fits a phone. */
const FIELD_OF_VIEW = (32 * Math.PI) / 180

/** Just inside the view, so that a dragged handle cannot get lost. */
const VIEW_EDGE = 0.95

const view = mat4.create()
const scratch = vec3.create()

export function createCamera(options: CameraOptions = {}): Camera {
  const { up = 'y', target = [0, 0, 0], distance = 10, azimuth = -1, elevation = 0.4 } = options
  return updateCamera({
    up: up === 'z' ? [0, 0, 1] : [0, 1, 0],
    target: vec3.clone(target),
    distance,
    azimuth,
    elevation,
    home: { distance, azimuth, elevation },
    width: 1,
    height: 1,
    eye: vec3.create(),
    viewProjection: mat4.create(),
  })
}

/** The unit vector at an azimuth and elevation, in world axes. */
export function orbitDirection(out: vec3, camera: Camera, azimuth: number, elevation: number): vec3 {
  const x = Math.cos(elevation) * Math.cos(azimuth)
  const sideways = Math.cos(elevation) * Math.sin(azimuth)
  const height = Math.sin(elevation)
  return camera.up[2] === 1 ? vec3.set(out, x, sideways, height) : vec3.set(out, x, height, -sideways)
}

/** In radians. */
export function verticalField({ width, height }: Camera): number {
  return 2 * Math.atan(Math.tan(FIELD_OF_VIEW / 2) / Math.min(width / height, 1))
}

export function updateCamera(camera: Camera): Camera {
  const { eye, target, distance, viewProjection } = camera
  const aspect = camera.width / camera.height
  vec3.scaleAndAdd(eye, target, orbitDirection(scratch, camera, camera.azimuth, camera.elevation), distance)
  mat4.perspective(viewProjection, verticalField(camera), aspect, distance / 20, distance * 50)
  mat4.multiply(viewProjection, viewProjection, mat4.lookAt(view, eye, target, camera.up))
  return camera
}

/** Looks at a ball from the home direction, from where it just fills the view. */
export function fitCamera(camera: Camera, center: ReadonlyVec3, radius: number): void {
  vec3.copy(camera.target, center)
  camera.home.distance = radius / Math.sin(FIELD_OF_VIEW / 2)
  Object.assign(camera, camera.home)
}

/** A point's place in the view: CSS pixels from the top left, and a depth within ±1 if it is in sight. */
export function project(out: vec3, camera: Camera, point: ReadonlyVec3): vec3 {
  const [x, y, depth] = vec3.transformMat4(out, point, camera.viewProjection)
  return vec3.set(out, ((1 + x) * camera.width) / 2, ((1 - y) * camera.height) / 2, depth)
}

/** Moves a point right and down the view by CSS pixels, at its own depth, and no further than the edge. */
export function slideInView(
  out: vec3,
  camera: Camera,
  point: ReadonlyVec3,
  right: number,
  down: number,
): vec3 {
  // Plain arrays, because depth needs double precision to survive the round trip.
  const clip = vec3.transformMat4([], point, camera.viewProjection)
  clip[0] += (2 * right) / camera.width
  clip[1] -= (2 * down) / camera.height
  for (const i of [0, 1]) clip[i] = clamp(clip[i], -VIEW_EDGE, VIEW_EDGE)
  return vec3.transformMat4(out, clip, mat4.invert([], camera.viewProjection) ?? view)
}
