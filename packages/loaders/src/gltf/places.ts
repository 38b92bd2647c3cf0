/** Says where in a file a warning or an error belongs. */

export type Warn = (text: string) => void

export function describe(kind: string, index: number, name: string): string {
  return name ? `${kind} ${index} ("${name}")` : `${kind} ${index}`
}

/** Puts the place in the file before the message of an error that `read` throws. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read()
  } catch (cause) {
    throw new RangeError(`${place}: ${(cause as Error).message}`, { cause })
  }
}
