import { Pane } from 'tweakpane'
import { element } from './element'

export interface Shell {
  /** The host for `createStage`. */
  readonly view: HTMLElement
  readonly pane: Pane
  /** The place under the controls for numbers and notes. */
  readonly readouts: HTMLElement
  /** Whether the visitor has asked for less animation. */
  readonly reducedMotion: MediaQueryList
}

/** Lays out a scene's page: a heading, the view, and a panel beside it or, on a phone, below it. */
export function createShell(title: string, summary: string): Shell {
  const heading = element(
    'header',
    {},
    element('a', { href: '../', class: 'home' }, '← bitecs-transform'),
    element('h1', {}, title),
  )
  const hint = element(
    'p',
    { class: 'hint' },
    'Drag to orbit · ',
    element('span', { class: 'with-mouse' }, 'scroll'),
    element('span', { class: 'with-touch' }, 'pinch'),
    ' to zoom',
  )
  const view = element('div', { class: 'view' }, hint)
  const controls = element('div', { class: 'controls' })
  const readouts = element('div', { class: 'readouts' })
  const panel = element(
    'div',
    { class: 'panel' },
    element('p', { class: 'summary' }, summary),
    controls,
    readouts,
  )
  document.body.append(element('main', { class: 'scene' }, heading, view, panel))
  return {
    view,
    pane: new Pane({ container: controls }),
    readouts,
    reducedMotion: matchMedia('(prefers-reduced-motion: reduce)'),
  }
}
