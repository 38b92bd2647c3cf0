import type { FolderApi } from 'tweakpane'
import { type Color, palette, toCss } from '../stage/palette'
import { formatPlain } from './format'

const UNITS = {
  degrees: { scale: 180 / Math.PI, digits: 1, keyStep: 1, symbol: '°' },
  metres: { scale: 1, digits: 3, keyStep: 0.005, symbol: 'm' },
  seconds: { scale: 1, digits: 2, keyStep: 0.05, symbol: 's' },
  percent: { scale: 100, digits: 0, keyStep: 1, symbol: '%' },
  ones: { scale: 1, digits: 0, keyStep: 10, symbol: '' },
  thousands: { scale: 0.001, digits: 0, keyStep: 1, symbol: 'k' },
}

export interface SliderOptions {
  label: string
  /** How the value is shown: in degrees unless given. The numbers here are always plain, so angles are radians. */
  unit?: keyof typeof UNITS
  color?: Color
  value: number
  min: number
  max: number
  /** Only for the visitor's changes. `settled` is false in the middle of a drag. */
  onChange?(value: number, settled: boolean): void
}

export interface Slider {
  /** Writing it moves the knob. */
  value: number
}

export function addSlider(folder: FolderApi, options: SliderOptions): Slider {
  const { label, unit = 'degrees', color = palette.sky, min, max, onChange } = options
  const { scale, digits, keyStep, symbol } = UNITS[unit]
  let { value } = options
  let refreshing = false
  const field = { shown: value * scale }
  const binding = folder.addBinding(field, 'shown', {
    // Joint names such as left_knee_joint may wrap at their underscores.
    label: label.replaceAll('_', '_\u200b'),
    min: min * scale,
    max: max * scale,
    keyScale: keyStep,
    format: (shown: number) => formatPlain(shown, digits),
  })

  function refresh(): void {
    field.shown = value * scale
    refreshing = true
    binding.refresh()
    refreshing = false
  }

  binding.on('change', ({ last }) => {
    if (refreshing) return
    // The field evaluates arithmetic, so 0/0 gets through as NaN.
    if (Number.isNaN(field.shown)) return refresh()
    value = field.shown / scale
    onChange?.(value, last)
  })

  const row = binding.element
  row.classList.add('slider')
  row.style.setProperty('--slider-color', toCss(color))
  row.style.setProperty('--unit', `"${symbol}"`)
  row.setAttribute('role', 'group')
  row.setAttribute('aria-label', label)
  row.querySelector('input')?.setAttribute('aria-label', `${label} in ${symbol ? unit : 'all'}`)

  return {
    get value() {
      return value
    },
    set value(next) {
      if (next === value) return
      value = next
      refresh()
    },
  }
}
