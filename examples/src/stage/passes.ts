import { vec3 } from 'gl-matrix'
import {
  Geometry,
  GlProgram,
  type GlProgramOptions,
  Shader,
  State,
  UniformGroup,
  type WebGLRenderer,
} from 'pixi.js'
import { type Camera, orbitDirection } from './camera'
import { type Instances, uploadInstances } from './instances'
import type { DrawLists } from './painter'
import { palette } from './palette'
import { groundSource, shadowSource, solidSource } from './shaders'

export interface Grid {
  /** The side of a cell. Every fifth line is stronger. */
  step: number
  /** The distance from the origin at which the ground has faded away. */
  radius: number
}

const LIGHT_AZIMUTH_FROM_CAMERA = -0.9
const LIGHT_ELEVATION = 1

/** Returns the function that draws a frame: shadows, solids, the ground, then ghosts. */
export function createPasses(
  renderer: WebGLRenderer,
  camera: Camera,
  lists: DrawLists,
  grid: Grid,
): () => void {
  const light = vec3.create()
  const scene = new UniformGroup({
    uViewProjection: { value: camera.viewProjection, type: 'mat4x4<f32>' },
    uEye: { value: camera.eye, type: 'vec3<f32>' },
    uUp: { value: camera.up, type: 'vec3<f32>' },
    uLight: { value: light, type: 'vec3<f32>' },
    uShadow: { value: palette.shadow, type: 'vec4<f32>' },
    uGridStep: { value: grid.step, type: 'f32' },
    uGridRadius: { value: grid.radius, type: 'f32' },
  })
  const groundQuad = new Geometry({
    attributes: { aCorner: { buffer: new Float32Array([-1, -1, 1, -1, 1, 1, -1, 1]), format: 'float32x2' } },
    indexBuffer: new Uint32Array([0, 1, 2, 0, 2, 3]),
  })

  const createPass = (source: GlProgramOptions, state: Partial<State>) => ({
    geometry: groundQuad,
    shader: new Shader({ glProgram: GlProgram.from(source), resources: { scene } }),
    state: Object.assign(new State(), state),
  })
  const shadows = createPass(shadowSource, { blend: false, depthTest: false, depthMask: false })
  const solids = createPass(solidSource, { blend: false, depthTest: true })
  const ground = createPass(groundSource, { depthTest: true, depthMask: false })
  const ghosts = createPass(solidSource, { depthTest: true, depthMask: false })

  function draw(pass: typeof solids, list: Iterable<Instances>): void {
    for (const { count, geometry } of list) {
      if (count === 0) continue
      pass.geometry = geometry
      renderer.encoder.draw(pass)
    }
  }

  return () => {
    // The light follows the camera, so no view is the dark side.
    orbitDirection(light, camera, camera.azimuth + LIGHT_AZIMUTH_FROM_CAMERA, LIGHT_ELEVATION)
    scene.uniforms.uGridStep = grid.step
    scene.uniforms.uGridRadius = grid.radius
    scene.update()
    lists.shadowed.forEach(uploadInstances)
    lists.unshadowed.forEach(uploadInstances)
    lists.ghosts.forEach(uploadInstances)
    draw(shadows, lists.shadowed)
    draw(solids, lists.shadowed)
    draw(solids, lists.unshadowed)
    renderer.encoder.draw(ground)
    draw(ghosts, lists.ghosts)
  }
}
