import type { FolderApi } from 'tweakpane'
import { addButton } from './choices'
import { element } from './element'
import type { Shell } from './shell'

/** Runs a step that opens the named thing, and shows what it throws as text. */
export type Attempt = (name: string, open: () => void | Promise<void>) => Promise<void>

const MAX_BYTES = 64 * 2 ** 20

export function createAttempt(view: HTMLElement): Attempt {
  const message = element('p', { class: 'file-error', role: 'alert' })
  message.addEventListener('click', () => message.remove())
  return async (name, open) => {
    view.ariaBusy = 'true'
    try {
      await open()
      message.remove()
    } catch (error) {
      message.textContent = `Could not open ${name}. ${error instanceof Error ? error.message : error}`
      view.append(message)
    }
    view.ariaBusy = null
  }
}

export function addChooser(
  pane: FolderApi,
  title: string,
  attributes: Record<string, string>,
  onChoose: (files: File[]) => void,
): void {
  const input = document.body.appendChild(element('input', { type: 'file', hidden: '', ...attributes }))
  addButton(pane, title, () => input.click())
  input.addEventListener('change', () => {
    if (input.files?.length) onChoose([...input.files])
    // Otherwise choosing the same file again, once mended, would do nothing.
    input.value = ''
  })
}

export function onDrop(take: (transfer: DataTransfer) => void): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      document.body.classList.toggle('dropping', type === 'dragover')
      if (type === 'drop' && event.dataTransfer.files.length > 0) take(event.dataTransfer)
    })
  }
}

/** Opens a file that is dropped on the page or chosen by a button. What `open` throws is shown as text. */
export function addFileInput(
  { view, pane }: Pick<Shell, 'view' | 'pane'>,
  extension: string,
  open: (bytes: Uint8Array, name: string) => void | Promise<void>,
): void {
  const attempt = createAttempt(view)
  const read = (file: File): Promise<void> =>
    attempt(file.name, async () => {
      if (file.size > MAX_BYTES) throw new RangeError('It is over 64 MiB.')
      await open(new Uint8Array(await file.arrayBuffer()), file.name)
    })
  addChooser(pane, `Open a ${extension} file, or drop one`, { accept: extension }, ([file]) => read(file))
  onDrop(({ files }) => read(files[0]))
}
