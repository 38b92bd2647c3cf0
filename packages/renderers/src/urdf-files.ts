/** The only way from a robot's file names to bytes: through the caller's `resolve`. */
import { LoadingManager } from 'three'
import { decode } from '../../loaders/src/urdf/decode.js'

type Bytes = Uint8Array | ArrayBuffer | Blob | null | undefined

export type Resolve = (name: string) => Bytes | Promise<Bytes>

export interface Files {
  /** Each name is resolved once. It throws if the file is missing. */
  read(name: string): Promise<ArrayBuffer>
  /** A URL in memory for an image, good until `close`. A missing image gets a warning and `NO_FILE`. */
  imageUrl(name: string): Promise<string>
  warn(name: string, problem: unknown): void
  close(): void
}

/** Fails to load, without a request. */
export const NO_FILE = 'data:,'

const ABSOLUTE = /^([a-z][\w+.-]*:|\/)/i

/** Takes a name found in the file `from` to be relative to that file. */
export function joinName(from: string, name: string): string {
  const path = name.replaceAll('\\', '/')
  if (ABSOLUTE.test(path)) return path
  const parts = from.split(/[/\\]/).slice(0, -1)
  for (const part of path.split('/')) {
    if (part === '..' && !/^\.{0,2}$/.test(parts.at(-1) ?? '')) parts.pop()
    else if (part !== '.') parts.push(part)
  }
  return parts.join('/')
}

/** COLLADA and glTF write names as URIs, though not every exporter escapes them. */
export function unescapeName(uri: string): string {
  try {
    return uri.startsWith('data:') ? uri : decodeURIComponent(uri)
  } catch {
    return uri
  }
}

/** A text file in any encoding that a URDF file may have, with plain line ends and no space at its start. */
export function textOf(bytes: ArrayBuffer): string {
  return decode(new Uint8Array(bytes), []).replace(/\r\n?/g, '\n').trimStart()
}

/** A repository that was cloned or zipped without Git LFS has a few lines of text in place of each mesh. */
function refuseLfsPointer(bytes: ArrayBuffer): ArrayBuffer {
  if (/^version \S+git-lfs/.test(new TextDecoder().decode(bytes.slice(0, 40))))
    throw new Error('It is only a Git LFS pointer: get the real file with `git lfs pull`.')
  return bytes
}

/** A manager for three.js's loaders that lets them open nothing but what is in memory. */
export function createClosedManager(urlOf = (url: string): string => url): LoadingManager {
  return new LoadingManager().setURLModifier((name) => {
    const url = urlOf(name)
    return /^(blob|data):/.test(url) ? url : NO_FILE
  })
}

export function loadOnce<Value>(load: (name: string) => Promise<Value>): (name: string) => Promise<Value> {
  const started = new Map<string, Promise<Value>>()
  return (name) => {
    const value = started.get(name) ?? load(name)
    started.set(name, value)
    return value
  }
}

export function createFiles(resolve: Resolve | undefined, warnings: Set<string>): Files {
  const urls: string[] = []

  async function resolveBytes(name: string): Promise<ArrayBuffer> {
    const embedded = name.match(/^data:[^,]*;base64,/)
    if (embedded) return Uint8Array.from(atob(name.slice(embedded[0].length)), (c) => c.charCodeAt(0)).buffer
    const content = await resolve?.(name)
    if (content === null || content === undefined) throw new Error('It is missing.')
    // A copy, since a view may be part of a larger buffer.
    if (ArrayBuffer.isView(content))
      return new Uint8Array(content.buffer, content.byteOffset, content.byteLength).slice().buffer
    if (content instanceof ArrayBuffer) return content
    if (content instanceof Blob) return content.arrayBuffer()
    throw new TypeError(
      `\`resolve\` must give bytes, a Blob or null, but gave a value of type ${typeof content}.`,
    )
  }

  const files: Files = {
    read: loadOnce((name) => resolveBytes(name).then(refuseLfsPointer)),
    async imageUrl(name) {
      try {
        const url = URL.createObjectURL(new Blob([await files.read(name)]))
        urls.push(url)
        return url
      } catch (error) {
        files.warn(name, error)
        return NO_FILE
      }
    },
    warn(name, problem) {
      const reason = problem instanceof Error ? problem.message : String(problem)
      warnings.add(`The file "${name.slice(0, 200)}" is left out. ${reason.slice(0, 300)}`)
    },
    close() {
      for (const url of urls) URL.revokeObjectURL(url)
    },
  }
  return files
}
