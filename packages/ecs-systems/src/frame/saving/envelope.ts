/** The 16 bytes in front of a file: its mark, its format, its length, and the checksum of the rest. */
import { damaged, SceneFileError } from './error.js'

export const ENVELOPE_SIZE = 16

const MARK = [0x42, 0x54, 0x53, 0x43]
const FORMAT = 1

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1
  return crc
})

/** The CRC-32 of zip and PNG. */
function checksumOf(bytes: Uint8Array): number {
  let crc = -1
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[i]) & 255]
  return ~crc >>> 0
}

/** Fills in the envelope of a file that has left room for it. */
export function sealEnvelope(file: Uint8Array): void {
  const view = new DataView(file.buffer, file.byteOffset)
  file.set(MARK)
  view.setUint32(4, FORMAT, true)
  view.setUint32(8, file.length, true)
  view.setUint32(12, checksumOf(file.subarray(ENVELOPE_SIZE)), true)
}

export function openEnvelope(file: Uint8Array): { body: Uint8Array; checksum: number } {
  const truncated = (needed: string): SceneFileError =>
    new SceneFileError(
      'truncated',
      `The saved scene is cut short: it has ${file.length} bytes of ${needed}. Load a whole copy.`,
    )
  if (MARK.some((byte, i) => i < file.length && file[i] !== byte)) {
    throw new SceneFileError(
      'foreign',
      'These bytes are not a saved scene: they do not start with "BTSC". Pass what saveScene() returned, or load a bitecs snapshot with createSnapshotDeserializer().',
    )
  }
  if (file.length < ENVELOPE_SIZE) throw truncated(`at least ${ENVELOPE_SIZE}`)
  const view = new DataView(file.buffer, file.byteOffset)
  const [format, length, checksum] = [4, 8, 12].map((at) => view.getUint32(at, true))
  if (format > FORMAT) {
    throw new SceneFileError(
      'newer',
      `The saved scene has the later format ${format}, and this version reads up to format ${FORMAT}. Update bitecs-transform.`,
    )
  }
  if (format === 0) throw damaged('there is no format 0')
  if (file.length < length) throw truncated(`${length}`)
  if (file.length > length) throw damaged(`it has ${file.length} bytes, and should have ${length}`)
  const body = file.subarray(ENVELOPE_SIZE)
  if (checksumOf(body) !== checksum) throw damaged('its checksum is wrong')
  return { body, checksum }
}
