import { type ReadonlyVec3, vec3 } from 'gl-matrix'
import { type Camera, project, slideInView } from './camera'
import { type Color, toCss } from './palette'

/** A page element that follows a point of the world. Write to `position` to move it. */
export interface Pin {
  readonly element: HTMLElement
  readonly position: vec3
}

export interface Pins {
  addLabel(text: string, position: ReadonlyVec3, color: Color): Pin
  /** A knob to drag or move by arrow keys, square to the view. `onMove` decides whether it goes there. */
  addHandle(name: string, position: ReadonlyVec3, color: Color, onMove: (wanted: ReadonlyVec3) => void): Pin
  place(): void
}

const PIXELS_PER_KEY = 12
const KEY_DIRECTIONS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

/** Pins are page elements, so they get focus, touch and screen readers for free. */
export function createPins(host: HTMLElement, camera: Camera): Pins {
  const pins: Pin[] = []
  const layer = host.appendChild(document.createElement('div'))
  layer.className = 'pins'
  const point = vec3.create()

  function addPin(tag: string, className: string, position: ReadonlyVec3, color: Color): Pin {
    const element = layer.appendChild(document.createElement(tag))
    element.className = className
    element.style.color = toCss(color)
    const pin = { element, position: vec3.clone(position) }
    pins.push(pin)
    return pin
  }

  return {
    addLabel(text, position, color) {
      const pin = addPin('span', 'pin-label', position, color)
      pin.element.textContent = text
      return pin
    },
    addHandle(name, position, color, onMove) {
      const pin = addPin('button', 'pin-handle', position, color)
      const { element } = pin
      let grab = { x: 0, y: 0, position }
      element.dataset.name = name
      element.setAttribute('aria-label', `${name} handle: drag it, or use the arrow keys`)
      element.addEventListener('pointerdown', ({ pointerId, clientX: x, clientY: y }) => {
        element.setPointerCapture(pointerId)
        grab = { x, y, position: vec3.clone(pin.position) }
      })
      element.addEventListener('pointermove', ({ pointerId, clientX: x, clientY: y }) => {
        if (element.hasPointerCapture(pointerId))
          onMove(slideInView(point, camera, grab.position, x - grab.x, y - grab.y))
      })
      element.addEventListener('keydown', (event) => {
        const direction = KEY_DIRECTIONS[event.key]
        if (!direction) return
        event.preventDefault()
        const [x, y] = direction
        onMove(slideInView(point, camera, pin.position, x * PIXELS_PER_KEY, y * PIXELS_PER_KEY))
      })
      return pin
    },
    place() {
      for (const { element, position } of pins) {
        const [x, y, depth] = project(point, camera, position)
        element.style.translate = `${x.toFixed(1)}px ${y.toFixed(1)}px`
        element.style.visibility = Math.abs(depth) < 1 ? 'visible' : 'hidden'
      }
    },
  }
}
