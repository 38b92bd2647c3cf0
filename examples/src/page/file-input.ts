import { addButton } from './choices'
import { element } from './element'
import type { Shell } from './shell'

const MAX_BYTES = 64 * 2 ** 20

/** Opens a file that is dropped on the page or chosen by a button. What `open` throws is shown as text. */
export function addFileInput(
  { view, pane }: Pick<Shell, 'view' | 'pane'>,
  extension: string,
  open: (bytes: Uint8Array, name: string) => void | Promise<void>,
): void {
  const input = element('input', { type: 'file', accept: extension, hidden: '' })
  const message = element('p', { class: 'file-error', role: 'alert' })
  document.body.append(input)

  async function read(file: File | undefined): Promise<void> {
    if (!file) return
    try {
      if (file.size > MAX_BYTES) throw new RangeError('It is over 64 MiB.')
      await open(new Uint8Array(await file.arrayBuffer()), file.name)
      message.remove()
    } catch (error) {
      message.textContent = `Could not open ${file.name}. ${error instanceof Error ? error.message : error}`
      view.append(message)
    }
  }

  addButton(pane, `Open a ${extension} file, or drop one`, () => input.click())
  input.addEventListener('change', () => {
    read(input.files?.[0])
    // Otherwise choosing the same file again, once mended, would do nothing.
    input.value = ''
  })
  message.addEventListener('click', () => message.remove())
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      document.body.classList.toggle('dropping', type === 'dragover')
      if (type === 'drop') read(event.dataTransfer.files[0])
    })
  }
}
