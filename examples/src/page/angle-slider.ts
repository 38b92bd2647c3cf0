import type { FolderApi } from 'tweakpane'
import { type Color, toCss } from '../stage'

export interface AngleSliderOptions {
  label: string
  color: Color
  value: number
  min: number
  max: number
  onChange(radians: number): void
}

const DEGREES_PER_RADIAN = 180 / Math.PI

/** Adds a slider that shows degrees. Its options are all in radians. */
export function addAngleSlider(folder: FolderApi, options: AngleSliderOptions): void {
  const { label, color, value, min, max, onChange } = options
  const angle = { degrees: value * DEGREES_PER_RADIAN }
  let accepted = angle.degrees
  const slider = folder.addBinding(angle, 'degrees', {
    label,
    min: min * DEGREES_PER_RADIAN,
    max: max * DEGREES_PER_RADIAN,
    keyScale: 1,
    format: (degrees: number) => degrees.toFixed(1),
  })
  slider.on('change', () => {
    // The field evaluates arithmetic, so 0/0 gets through as NaN.
    if (Number.isNaN(angle.degrees)) {
      angle.degrees = accepted
      slider.refresh()
      return
    }
    accepted = angle.degrees
    onChange(accepted / DEGREES_PER_RADIAN)
  })

  const row = slider.element
  row.classList.add('angle-slider')
  row.style.setProperty('--slider-color', toCss(color))
  row.setAttribute('role', 'group')
  row.setAttribute('aria-label', label)
  row.querySelector('input')?.setAttribute('aria-label', `${label} in degrees`)
}
