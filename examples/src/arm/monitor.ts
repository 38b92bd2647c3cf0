import { element } from '../page'
import './monitor.css'

/**
 * A place for what must stay in sight while the robot moves. Where there is room it lies over the view,
 * since a robot's sliders push the readouts off the screen.
 */
export function addMonitor(view: HTMLElement, readouts: HTMLElement): HTMLElement {
  const monitor = element('div', { class: 'monitor' })
  const roomy = matchMedia('(min-width: 1000px) and (min-height: 560px)')
  const place = (): void => (roomy.matches ? view.append(monitor) : readouts.prepend(monitor))
  roomy.addEventListener('change', place)
  place()
  return monitor
}
