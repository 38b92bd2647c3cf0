import type { PointData } from 'pixi.js'

/** What the player did since the last tick. */
export interface Input {
  /** Each is −1, 0 or 1. */
  throttle: number
  steer: number
  swing: number
  fire: boolean
  /** Whether the pointer is held down. */
  seek: boolean
}

const KEYS = {
  forward: ['ArrowUp', 'KeyW'],
  back: ['ArrowDown', 'KeyS'],
  left: ['ArrowLeft', 'KeyA'],
  right: ['ArrowRight', 'KeyD'],
  aimLeft: ['KeyQ'],
  aimRight: ['KeyE'],
  fire: ['Space'],
}
/** A shorter press only fires. */
const HOLD_MILLISECONDS = 200

/** Returns the function that a tick calls for its input. `onPoint` gets CSS pixels from the canvas's corner. */
export function listen(canvas: HTMLCanvasElement, onPoint: (point: PointData) => void): () => Input {
  const held = new Set<string>()
  // A tap can begin and end between two ticks, and must still count.
  const tapped = new Set<string>()
  let pressedAt = Infinity

  addEventListener('keydown', (event) => {
    const { code, target, ctrlKey, metaKey, altKey } = event
    if (ctrlKey || metaKey || altKey || !Object.values(KEYS).flat().includes(code)) return
    if (code === 'Space' && target !== canvas && target !== document.body) return
    if (code.startsWith('Arrow') && document.activeElement?.closest('.slider')) return
    event.preventDefault()
    held.add(code)
    tapped.add(code)
  })
  addEventListener('keyup', ({ code }) => held.delete(code))
  addEventListener('blur', () => held.clear())

  const point = ({ offsetX: x, offsetY: y }: PointerEvent): void => onPoint({ x, y })
  canvas.addEventListener('pointermove', point)
  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId)
    point(event)
    pressedAt = performance.now()
    tapped.add('Space')
  })
  canvas.addEventListener('lostpointercapture', () => {
    pressedAt = Infinity
  })

  const isDown = (codes: string[]): number => Number(codes.some((code) => held.has(code) || tapped.has(code)))
  return () => {
    const input = {
      throttle: isDown(KEYS.forward) - isDown(KEYS.back),
      steer: isDown(KEYS.right) - isDown(KEYS.left),
      swing: isDown(KEYS.aimRight) - isDown(KEYS.aimLeft),
      fire: isDown(KEYS.fire) === 1,
      seek: performance.now() - pressedAt > HOLD_MILLISECONDS,
    }
    tapped.clear()
    return input
  }
}
