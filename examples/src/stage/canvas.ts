import { element } from '../page/element'

/** A canvas that fills its host, and the loop that draws on it. */
export interface View {
  /** Milliseconds that the last picture took to hand to the GPU. */
  drawTime: number
  /** Calls `frame` with the seconds since the last call, and draws unless it says that nothing changed. */
  run(frame: (dt: number) => boolean): void
}

/** What a drawing library does for a view. */
export interface Drawer {
  readonly canvas: HTMLCanvasElement
  /** Gets the size in CSS pixels. */
  resize(width: number, height: number, pixelRatio: number): void
  draw(): void
}

/** A tab that comes back from the background must not jump. */
const MAX_FRAME_SECONDS = 0.1
const MAX_PIXEL_RATIO = 2
const NO_WEBGL =
  'This picture needs WebGL 2, which is not available here. Turn on hardware acceleration or try another browser.'

/** Null without WebGL 2. */
export function createContext(canvas: HTMLCanvasElement): WebGL2RenderingContext | null {
  return canvas.getContext('webgl2', { alpha: false, antialias: true, depth: true, stencil: true })
}

/**
 * Without a drawer it shows a message in `host`, and frames run with no picture.
 *
 * @param description - What the picture shows and which keys work, for screen readers.
 */
export function createView(host: HTMLElement, description: string, drawer: Drawer | null): View {
  const view: View = { drawTime: 0, run }

  if (drawer) {
    const { canvas } = drawer
    canvas.tabIndex = 0
    canvas.setAttribute('role', 'application')
    canvas.setAttribute('aria-label', description)
    canvas.addEventListener('webglcontextrestored', present)
    host.prepend(canvas)
    new ResizeObserver(() => {
      const [width, height] = [Math.max(host.clientWidth, 1), Math.max(host.clientHeight, 1)]
      drawer.resize(width, height, Math.min(devicePixelRatio, MAX_PIXEL_RATIO))
      // Resizing clears the canvas, which would flash until the next frame.
      present()
    }).observe(host)
  } else {
    host.replaceChildren(element('p', { class: 'stage-message', role: 'alert' }, NO_WEBGL))
  }

  function present(): void {
    const start = performance.now()
    drawer?.draw()
    view.drawTime = performance.now() - start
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

  return view
}
