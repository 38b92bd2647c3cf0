import { mat4, type ReadonlyVec3 } from 'gl-matrix'
import { Container, RenderContainer } from 'pixi.js'
import { type CameraOptions, createCamera, fitCamera, updateCamera } from './camera'
import { type Instances, needsUpload } from './instances'
import { attachOrbitControls, ORBIT_KEYS } from './orbit-controls'
import { createPainter, type Painter } from './painter'
import { createPasses, type Grid } from './passes'
import { createPins, type Pins } from './pins'
import { createSurface } from './surface'

export interface StageOptions {
  /** What the picture shows, for screen readers. */
  description: string
  camera?: CameraOptions
  grid?: Grid
}

export interface Stage extends Pick<Pins, 'addHandle' | 'addLabel'> {
  /** Draws these in every frame, straight from their arrays and with no shadow. */
  addInstances(instances: Instances): void
  /** Aims the camera at a ball, and scales the ground to suit. */
  fit(center: ReadonlyVec3, radius: number): void
  /** Milliseconds that the last picture took to hand to the GPU. */
  drawTime(): number
  /** Calls `frame` before every picture, with the seconds since the last. Only what it paints is drawn. */
  run(frame: (painter: Painter, dt: number) => void): void
}

/** Fills `host` with a 3D view. */
export async function createStage(host: HTMLElement, options: StageOptions): Promise<Stage> {
  const camera = createCamera(options.camera)
  const grid = { step: 0.5, radius: 10, ...options.grid }
  const { painter, lists, clear } = createPainter()
  const pins = createPins(host, camera)
  const picture = new Container()
  const surface = await createSurface(host, {
    description: `${options.description} ${ORBIT_KEYS}`,
    picture,
    onResize: (width, height) => updateCamera(Object.assign(camera, { width, height })),
  })
  if (surface.renderer) {
    picture.addChild(new RenderContainer({ render: createPasses(surface.renderer, camera, lists, grid) }))
    attachOrbitControls(surface.canvas, camera)
  }

  return {
    addHandle: pins.addHandle,
    addLabel: pins.addLabel,
    addInstances: (instances) => lists.unshadowed.add(instances),
    fit(center, radius) {
      fitCamera(camera, center, radius)
      grid.step = 10 ** Math.round(Math.log10(radius / 6))
      grid.radius = 3.5 * radius
    },
    drawTime: () => surface.drawTime,
    run(frame) {
      const lastView = mat4.create()
      surface.run((dt) => {
        clear()
        frame(painter, dt)
        updateCamera(camera)
        pins.place()
        // A still scene is not drawn again, which spares a phone's battery.
        const moved = !mat4.exactEquals(lastView, camera.viewProjection)
        mat4.copy(lastView, camera.viewProjection)
        return moved || [...lists.shadowed, ...lists.unshadowed, ...lists.ghosts].some(needsUpload)
      })
    },
  }
}
