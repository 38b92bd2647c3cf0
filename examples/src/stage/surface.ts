import { type Container, WebGLRenderer } from 'pixi.js'
import { createContext, createView, type View } from './canvas'
import { palette } from './palette'

/** A view that pixi.js draws. */
export interface Surface extends View {
  readonly canvas: HTMLCanvasElement
  /** Null without WebGL 2. */
  readonly renderer: WebGLRenderer | null
}

export interface SurfaceOptions {
  /** What the picture shows and which keys work, for screen readers. */
  description: string
  picture: Container
  /** Gets the size in CSS pixels. */
  onResize(width: number, height: number): void
}

export async function createSurface(host: HTMLElement, options: SurfaceOptions): Promise<Surface> {
  const canvas = document.createElement('canvas')
  const renderer = await createRenderer(canvas)
  const view = createView(
    host,
    options.description,
    renderer && {
      canvas,
      resize(width, height, pixelRatio) {
        renderer.resize(width, height, pixelRatio)
        options.onResize(width, height)
      },
      draw: () => renderer.render(options.picture),
    },
  )
  return Object.assign(view, { canvas, renderer })
}

async function createRenderer(canvas: HTMLCanvasElement): Promise<WebGLRenderer | null> {
  const context = createContext(canvas)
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
