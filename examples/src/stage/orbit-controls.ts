import { clamp } from '../clamp'
import type { Camera } from './camera'

const RADIANS_PER_PIXEL = 0.007
const RADIANS_PER_KEY = 0.1
const ZOOM_PER_KEY = 1.15
const ZOOM_RANGE = 4
const MIN_ELEVATION = 0.03
const MAX_ELEVATION = 1.5

/** For screen readers. */
export const ORBIT_KEYS = 'Arrow keys orbit; plus and minus zoom.'

/** Orbits on drag and arrow keys; zooms on wheel, pinch, plus and minus. Home goes back to the first view. */
export function attachOrbitControls(element: HTMLElement, camera: Camera): void {
  const { home } = camera
  const pointers = new Map<number, { x: number; y: number }>()

  function orbit(around: number, upward: number): void {
    camera.azimuth += around
    camera.elevation = clamp(camera.elevation + upward, MIN_ELEVATION, MAX_ELEVATION)
  }

  function zoom(factor: number): void {
    camera.distance = clamp(camera.distance / factor, home.distance / ZOOM_RANGE, home.distance * ZOOM_RANGE)
  }

  function pinchSpan(): number {
    const [first, second] = pointers.values()
    return Math.max(Math.hypot(first.x - second.x, first.y - second.y), 1)
  }

  const keyActions: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => orbit(RADIANS_PER_KEY, 0),
    ArrowRight: () => orbit(-RADIANS_PER_KEY, 0),
    ArrowUp: () => orbit(0, -RADIANS_PER_KEY),
    ArrowDown: () => orbit(0, RADIANS_PER_KEY),
    '+': () => zoom(ZOOM_PER_KEY),
    '=': () => zoom(ZOOM_PER_KEY),
    '-': () => zoom(1 / ZOOM_PER_KEY),
    Home: () => Object.assign(camera, home),
  }

  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return
    element.setPointerCapture(event.pointerId)
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY })
  })
  element.addEventListener('pointermove', ({ pointerId, clientX: x, clientY: y }) => {
    const last = pointers.get(pointerId)
    if (!last) return
    if (pointers.size === 1) {
      orbit((last.x - x) * RADIANS_PER_PIXEL, (y - last.y) * RADIANS_PER_PIXEL)
      pointers.set(pointerId, { x, y })
    } else {
      const spanBefore = pinchSpan()
      pointers.set(pointerId, { x, y })
      zoom(pinchSpan() / spanBefore)
    }
  })
  for (const type of ['pointerup', 'pointercancel'] as const) {
    element.addEventListener(type, (event) => pointers.delete(event.pointerId))
  }
  element.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault()
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30)
      zoom(Math.exp(-pixels / 800))
    },
    { passive: false },
  )
  element.addEventListener('keydown', (event) => {
    const action = keyActions[event.key]
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return
    event.preventDefault()
    action()
  })
}
