import type { FolderApi } from 'tweakpane'
import { type Attempt, addChooser, onDrop } from './file-input'
import { createAllowance, type Folder, isHidden } from './folder'

type Listed = [path: string, file: File]

async function* walk(entry: FileSystemEntry, path = entry.name): AsyncGenerator<Listed> {
  if (entry.isFile) {
    yield [path, await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail))]
    return
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  // A folder's entries come in batches, and an empty one is the last.
  const readBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((done, fail) => reader.readEntries(done, fail))
  for (let batch = await readBatch(); batch.length > 0; batch = await readBatch())
    for (const child of batch) if (!isHidden(child.name)) yield* walk(child, `${path}/${child.name}`)
}

/** Zips are unpacked, unless they lie in a folder. */
async function gather(sources: readonly (File | FileSystemEntry)[]): Promise<Folder> {
  const folder = new Map<string, Blob>()
  const allowance = createAllowance()
  for (const source of sources) {
    const listed =
      source instanceof File ? [[source.webkitRelativePath || source.name, source] as Listed] : walk(source)
    for await (const [path, file] of listed) {
      if (/^[^/]*\.zip$/i.test(path)) {
        const { unzip } = await import('./unzip')
        for await (const [inner, content] of unzip(file, allowance)) folder.set(inner, content)
      } else if (!isHidden(path.replace(/^[^/]*/, ''))) {
        allowance.takeFile()
        allowance.takeBytes(file.size)
        folder.set(path, file)
      }
    }
  }
  return folder
}

/** Opens a folder, a zip or some files, dropped on the page or chosen by a button. */
export function addFolderInput(
  pane: FolderApi,
  extension: string,
  attempt: Attempt,
  open: (folder: Folder) => Promise<void>,
): void {
  let latest: unknown
  const read = (name: string, sources: (File | FileSystemEntry)[]): Promise<void> =>
    attempt(name, async () => {
      latest = sources
      const folder = await gather(sources)
      if (latest === sources) await open(folder)
    })
  const choose = (files: File[]): Promise<void> =>
    read(files[0].webkitRelativePath.split('/')[0] || files[0].name, files)
  addChooser(pane, `Open a ${extension} file or a zip, or drop one`, { accept: `${extension},.zip` }, choose)
  addChooser(pane, 'Open a folder', { webkitdirectory: '' }, choose)
  onDrop(({ items, files }) => {
    // The items are gone once the event is over.
    const sources = [...items].flatMap((item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? [])
    read(files[0].name, sources)
  })
}
