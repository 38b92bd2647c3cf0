import { Container, RenderContainer, WebGLRenderer } from 'pixi.js'
import { type CameraOptions, createCamera, updateCamera } from './camera'
import { attachOrbitControls } from './orbit-controls'
import { createPainter, type Painter } from './painter'
import { palette } from './palette'
import { createPasses, type Grid } from './passes'

export interface StageOptions {
  /** What the picture shows, for screen readers. */
  description: string
  camera?: CameraOptions
  grid?: Grid
}

export interface Stage {
  /** Calls `frame` before every picture, with the seconds since the last. Only what it paints is drawn. */
  run(frame: (painter: Painter, dt: number) => void): void
}

/** A tab that comes back from the background must not jump. */
const MAX_FRAME_SECONDS = 0.1
const MAX_PIXEL_RATIO = 2

/** Fills `host` with a 3D view. Without WebGL 2 it shows a message there, and frames run with no picture. */
export async function createStage(host: HTMLElement, options: StageOptions): Promise<Stage> {
  const canvas = document.createElement('canvas')
  const camera = createCamera(options.camera)
  const { painter, lists, clear } = createPainter()
  const renderer = await createRenderer(canvas)
  const picture = { container: new Container() }

  if (renderer) {
    const render = createPasses(renderer, camera, lists, options.grid ?? { step: 1, radius: 20 })
    picture.container.addChild(new RenderContainer({ render }))
    canvas.setAttribute('role', 'application')
    canvas.setAttribute('aria-label', `${options.description} Arrow keys orbit; plus and minus zoom.`)
    attachOrbitControls(canvas, camera)
    host.prepend(canvas)
    const fitToHost = (): void => {
      camera.width = Math.max(host.clientWidth, 1)
      camera.height = Math.max(host.clientHeight, 1)
      renderer.resize(camera.width, camera.height, Math.min(devicePixelRatio, MAX_PIXEL_RATIO))
      // Resizing clears the canvas, which would flash until the next frame.
      present()
    }
    new ResizeObserver(fitToHost).observe(host)
  } else {
    host.replaceChildren(createMissingWebGlMessage())
  }

  function present(): void {
    updateCamera(camera)
    renderer?.render(picture)
  }

  function run(frame: (painter: Painter, dt: number) => void): void {
    let lastTime = Number.NaN
    requestAnimationFrame(function tick(time) {
      const dt = Math.min((time - lastTime) / 1000, MAX_FRAME_SECONDS) || 0
      lastTime = time
      clear()
      frame(painter, dt)
      present()
      requestAnimationFrame(tick)
    })
  }

  return { run }
}

async function createRenderer(canvas: HTMLCanvasElement): Promise<WebGLRenderer | null> {
  const context = canvas.getContext('webgl2', { alpha: false, antialias: true, depth: true, stencil: true })
  if (!context) return null
  const renderer = new WebGLRenderer()
  await renderer.init({
    canvas,
    context,
    depth: true,
    background: palette.background.slice(0, 3),
    // Leaves out pixi's own pointer events and accessibility layer, which serve 2D sprites.
    skipExtensionImports: true,
  })
  return renderer
}

function createMissingWebGlMessage(): HTMLElement {
  const message = document.createElement('p')
  message.className = 'stage-message'
  message.setAttribute('role', 'alert')
  message.textContent =
    'This picture needs WebGL 2, which is not available here. Turn on hardware acceleration or try another browser.'
  return message
}
