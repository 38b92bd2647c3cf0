import { addTextReadout } from './text-readout'

const REFRESH_MILLISECONDS = 250

/** Returns the function that takes each frame's milliseconds. Browsers round their clocks, so a mean is shown. */
export function addTimeReadout(host: HTMLElement, label: string): (milliseconds: number) => void {
  const show = addTextReadout(host, label)
  let [total, frames, shownAt] = [0, 0, -Infinity]
  return (milliseconds) => {
    total += milliseconds
    frames++
    if (performance.now() - shownAt < REFRESH_MILLISECONDS) return
    show(`${(total / frames).toFixed(2)} ms`)
    total = frames = 0
    shownAt = performance.now()
  }
}
