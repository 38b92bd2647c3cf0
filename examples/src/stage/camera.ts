import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix'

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
  /** The size of the view in CSS pixels. */
  width: number
  height: number
  /** `updateCamera` derives these two from the fields above. */
  readonly eye: vec3
  readonly viewProjection: mat4
}

/** Spans the narrower side of the view, so a scene that fits a desktop fits a phone. */
const FIELD_OF_VIEW = (32 * Math.PI) / 180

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

export function updateCamera(camera: Camera): Camera {
  const { eye, target, distance, viewProjection } = camera
  const aspect = camera.width / camera.height
  const verticalField = 2 * Math.atan(Math.tan(FIELD_OF_VIEW / 2) / Math.min(aspect, 1))
  vec3.scaleAndAdd(eye, target, orbitDirection(scratch, camera, camera.azimuth, camera.elevation), distance)
  mat4.perspective(viewProjection, verticalField, aspect, distance / 20, distance * 50)
  mat4.multiply(viewProjection, viewProjection, mat4.lookAt(view, eye, target, camera.up))
  return camera
}
