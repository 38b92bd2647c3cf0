import { element } from './element'

/** Adds a labelled value, shown as text whatever it holds. */
export function addTextReadout(host: HTMLElement, label: string, text: string): void {
  host.append(element('label', { class: 'fact' }, label, element('output', {}, text)))
}
