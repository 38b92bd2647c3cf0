/** Files by their paths, with forward slashes. */
export type Folder = ReadonlyMap<string, Blob>

const MAX_FILES = 5000
const MAX_BYTES = 256 * 2 ** 20
export const FOLDER_LIMITS = '5,000 files and 256 MiB unpacked'

/** What one folder may still take. Each function throws once its limit is passed. */
export interface Allowance {
  takeFile(): void
  takeBytes(count: number): void
}

export function createAllowance(): Allowance {
  let [files, bytes] = [0, 0]
  return {
    takeFile() {
      if (++files > MAX_FILES) throw new RangeError(`It has too many files: the limit is ${FOLDER_LIMITS}.`)
    },
    takeBytes(count) {
      bytes += count
      if (bytes > MAX_BYTES) throw new RangeError(`It is too large: the limit is ${FOLDER_LIMITS}.`)
    },
  }
}

/** Such as `.git`, and what macOS adds to a zip. */
export const isHidden = (path: string): boolean => /(^|\/)(\.[^./]|__MACOSX\/)/.test(path)
