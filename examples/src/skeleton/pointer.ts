import { vec3 } from 'gl-matrix'
import { palette, type Stage } from '../stage'

const CENTER = [0, 1.2, 0] as const
/** How far in front of the scene's middle the pointer is taken to be. */
const DEPTH = 2.5

/** Calls `onMove` with a point of the world that lies towards the pointer. */
export function followPointer(view: HTMLElement, stage: Stage, onMove: (point: vec3) => void): void {
  // Unseen labels, at the middle and a step along each axis, tell how the camera stands.
  const marks = [-1, 0, 1, 2].map((axis) => {
    const position = CENTER.map((x, i) => (i === axis ? x + 1 : x))
    const { style } = stage.addLabel('', position, palette.sky).element
    style.display = 'none'
    return style
  })
  view.addEventListener('pointermove', ({ clientX, clientY }) => {
    const [middle, ...steps] = marks.map(({ translate }) => translate.split(' ').map(Number.parseFloat))
    const [right, down] = [0, 1].map((i) => steps.map((step) => step[i] - middle[i]))
    const { left, top } = view.getBoundingClientRect()
    const point = vec3.normalize(vec3.create(), vec3.cross([], down, right))
    vec3.scaleAndAdd(point, CENTER, point, DEPTH)
    vec3.scaleAndAdd(point, point, right, (clientX - left - middle[0]) / vec3.squaredLength(right))
    vec3.scaleAndAdd(point, point, down, (clientY - top - middle[1]) / vec3.squaredLength(down))
    if (Number.isFinite(vec3.length(point))) onMove(point)
  })
}
