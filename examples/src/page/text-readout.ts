import { element } from './element'

/** Adds a labelled value, and returns the function that sets it. It is shown as text whatever it holds. */
export function addTextReadout(host: HTMLElement, label: string, initial = ''): (text: string) => void {
  // Many change in every frame, which would flood a screen reader.
  const output = element('output', { 'aria-live': 'off' }, initial)
  host.append(element('label', { class: 'fact' }, element('span', {}, label), output))
  return (text) => {
    if (output.textContent !== text) output.textContent = text
  }
}
