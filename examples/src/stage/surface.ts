import { type Container, WebGLRenderer } from 'pixi.js'
import { palette } from './palette'

/** A canvas that fills its host, and the loop that draws on it. */
export interface Surface {
  readonly canvas: HTMLCanvasElement
  /** Null without WebGL 2. */
  readonly renderer: WebGLRenderer | null
  /** Milliseconds that the last picture took to hand to the GPU. */
  drawTime: number
  /** Calls `frame` with the seconds since the last call, and draws unless it says that nothing changed. */
  run(frame: (dt: number) => boolean): void
}

export interface SurfaceOptions {
  /** What the picture shows and which keys work, for screen readers. */
  description: string
  picture: Container
  /** Gets the size in CSS pixels. */
  onResize(width: number, height: number): void
}

/** A tab that comes back from the background must not jump. */
const MAX_FRAME_SECONDS = 0.1
const MAX_PIXEL_RATIO = 2

/** Without WebGL 2 it shows a message in `host`, and frames run with no picture. */
export async function createSurface(host: HTMLElement, options: SurfaceOptions): Promise<Surface> {
  const canvas = document.createElement('canvas')
  const renderer = await createRenderer(canvas)
  const surface: Surface = { canvas, renderer, drawTime: 0, run }

  if (renderer) {
    canvas.tabIndex = 0
    canvas.setAttribute('role', 'application')
    canvas.setAttribute('aria-label', options.description)
    canvas.addEventListener('webglcontextrestored', present)
    host.prepend(canvas)
    new ResizeObserver(() => {
      const [width, height] = [Math.max(host.clientWidth, 1), Math.max(host.clientHeight, 1)]
      renderer.resize(width, height, Math.min(devicePixelRatio, MAX_PIXEL_RATIO))
      options.onResize(width, height)
      // Resizing clears the canvas, which would flash until the next frame.
      present()
    }).observe(host)
  } else {
    host.replaceChildren(createMissingWebGlMessage())
  }

  function present(): void {
    const start = performance.now()
    renderer?.render(options.picture)
    surface.drawTime = performance.now() - start
  }

  function run(frame: (dt: number) => boolean): void {
    let lastTime = Number.NaN
    requestAnimationFrame(function tick(time) {
      const changed = frame(Math.min((time - lastTime) / 1000, MAX_FRAME_SECONDS) || 0)
      lastTime = time
      if (changed) present()
      requestAnimationFrame(tick)
    })
  }

  return surface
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
    // Leaves out pixi's own pointer events and accessibility layer: the scenes listen to the DOM.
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
