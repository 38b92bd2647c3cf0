import { BlobReader, ZipReader } from '@zip.js/zip.js'
import { type Allowance, isHidden } from './folder'

/** Unpacks a zip. Bytes are counted as they come, since the sizes that it declares may be false. */
export async function* unzip(zip: Blob, allowance: Allowance): AsyncGenerator<[path: string, content: Blob]> {
  const reader = new ZipReader(new BlobReader(zip), { useWebWorkers: false, checkSignature: true })
  const entries = []
  for await (const entry of reader.getEntriesGenerator()) {
    const path = entry.filename.replaceAll('\\', '/')
    if (entry.directory || isHidden(path)) continue
    allowance.takeFile()
    entries.push({ path, entry })
  }
  for (const { path, entry } of entries) {
    const chunks: BlobPart[] = []
    await entry.getData(
      new WritableStream({
        write(chunk) {
          allowance.takeBytes(chunk.length)
          chunks.push(chunk)
        },
      }),
    )
    yield [path, new Blob(chunks)]
  }
}
