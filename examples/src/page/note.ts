import { element } from './element'

const MAX_SHOWN = 3

/** Adds a place for a file's warnings, and returns the function that fills it. */
export function addNote(host: HTMLElement): (warnings: readonly string[]) => void {
  const note = host.appendChild(element('p', { class: 'note' }))
  return (warnings) => {
    const more = warnings.length > MAX_SHOWN ? [`And ${warnings.length - MAX_SHOWN} more.`] : []
    note.textContent = [...warnings.slice(0, MAX_SHOWN), ...more].join(' ')
  }
}
