import { quote, UrdfError } from './error.js'

/** The encoding that a byte-order mark, or the zero bytes of a leading ASCII character, give away. */
function markedEncoding([first, second, third, fourth]: Uint8Array): string | null {
  if ((third === 0 && fourth === 0) || (first === 0 && second === 0)) {
    throw new UrdfError('The file is in UTF-32, or is not text. Save it as UTF-8.')
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be'
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : null
}

function declaredEncoding(bytes: Uint8Array): string | null {
  const head = String.fromCharCode(...bytes.subarray(0, 1024))
  const name = head.match(/^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"'>]+)/)?.[1]
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return name && !/^(utf-?(8|16|32)|unicode|ucs|(us-)?ascii)/i.test(name)
    ? name.replace(/^latin-1$/i, 'latin1')
    : null
}

function tryDecode(bytes: Uint8Array, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return null
  }
}

export function decode(bytes: Uint8Array, warnings: string[]): string {
  const known = markedEncoding(bytes) ?? declaredEncoding(bytes)
  const text = tryDecode(bytes, known ?? 'utf-8')
  if (text !== null) return text
  if (known)
    throw new UrdfError(`The file cannot be read in its encoding, ${quote(known)}. Save it as UTF-8.`)
  warnings.push(
    'The file is not valid UTF-8 and declares no other encoding, so it was read as Windows-1252. Check any names with accents.',
  )
  return new TextDecoder('windows-1252').decode(bytes)
}
