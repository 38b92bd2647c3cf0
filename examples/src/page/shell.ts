import { Pane } from 'tweakpane'
import { element } from './element'
import { createKeyLines } from './key-lines'
import { keepRowsWhole } from './whole-rows'

export interface Shell {
  /** The host for `createStage`. */
  readonly view: HTMLElement
  readonly pane: Pane
  /** The place under the controls for numbers and notes. */
  readonly readouts: HTMLElement
  /** Whether the visitor has asked for less animation. */
  readonly reducedMotion: MediaQueryList
}

export interface ShellOptions {
  title: string
  summary: string
  /** The scene's own source. The lines between `// #region key` and `// #endregion` are shown. */
  source: string
  /** How to handle the view, if it is no 3D stage. */
  hint?: string
}

const ORBIT_HINT = 'Drag to orbit · scroll or pinch to zoom'

/** Lays out a scene's page: a heading, the view, and a panel beside it or, on a phone, below it. */
export function createShell({ title, summary, source, hint = ORBIT_HINT }: ShellOptions): Shell {
  const heading = element(
    'header',
    {},
    element('a', { href: '../', class: 'home' }, '← All scenes'),
    element('h1', {}, title),
  )
  const view = element('div', { class: 'view' }, element('p', { class: 'hint' }, hint))
  const controls = element('div', { class: 'controls' })
  const readouts = element('div', { class: 'readouts' })
  const settings = element(
    'div',
    { class: 'settings' },
    element('p', { class: 'summary' }, summary),
    controls,
    readouts,
  )
  const panel = element('div', { class: 'panel' }, settings, createKeyLines(source))
  keepRowsWhole(settings, panel)
  document.body.append(element('main', { class: 'scene' }, heading, view, panel))
  return {
    view,
    pane: new Pane({ container: controls }),
    readouts,
    reducedMotion: matchMedia('(prefers-reduced-motion: reduce)'),
  }
}
