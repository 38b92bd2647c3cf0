/** The numbers, counts and texts of a file. All are little-endian. */
import { damaged } from './error.js'

export const NUMBER_TYPES = {
  i8: Int8Array,
  u8: Uint8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
  f32: Float32Array,
  f64: Float64Array,
}

export type NumberType = keyof typeof NUMBER_TYPES

const ACCESSORS = {
  i8: 'Int8',
  u8: 'Uint8',
  i16: 'Int16',
  u16: 'Uint16',
  i32: 'Int32',
  u32: 'Uint32',
  f32: 'Float32',
  f64: 'Float64',
} as const

export function isNumberType(type: string): type is NumberType {
  return Object.hasOwn(NUMBER_TYPES, type)
}

export class ByteWriter {
  private bytes = new Uint8Array(1024)
  private view = new DataView(this.bytes.buffer)
  private length = 0

  /** Returns where the `size` new bytes start. It may replace `bytes` and `view`. */
  private extend(size: number): number {
    if (this.length + size > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + size))
      larger.set(this.bytes)
      this.bytes = larger
      this.view = new DataView(larger.buffer)
    }
    this.length += size
    return this.length - size
  }

  writeNumbers(type: NumberType, values: readonly number[]): void {
    const size = NUMBER_TYPES[type].BYTES_PER_ELEMENT
    const start = this.extend(size * values.length)
    const write = this.view[`set${ACCESSORS[type]}`]
    for (let i = 0; i < values.length; i++) write.call(this.view, start + size * i, values[i], true)
  }

  /** Seven bits to a byte, lowest first. The top bit says that more follow. */
  writeCount(count: number): void {
    for (let rest = count; ; rest >>>= 7) {
      const at = this.extend(1)
      this.bytes[at] = rest < 128 ? rest : rest | 128
      if (rest < 128) return
    }
  }

  /** By UTF-16 code units, which keeps every string as it is and needs no `TextEncoder`. */
  writeText(text: string): void {
    this.writeCount(text.length)
    for (let i = 0; i < text.length; i++) this.writeCount(text.charCodeAt(i))
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length)
  }
}

/** Allocates only for what it has read, so no count in a file can cost more than the file's own length does. */
export class ByteReader {
  private readonly view: DataView
  private at = 0

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  get remaining(): number {
    return this.view.byteLength - this.at
  }

  private take(size: number): number {
    if (size > this.remaining) throw damaged('it counts more than it holds')
    this.at += size
    return this.at - size
  }

  readNumbers(type: NumberType, count: number): number[] {
    const size = NUMBER_TYPES[type].BYTES_PER_ELEMENT
    const start = this.take(size * count)
    const read = this.view[`get${ACCESSORS[type]}`]
    const values: number[] = []
    for (let i = 0; i < count; i++) values.push(read.call(this.view, start + size * i, true))
    return values
  }

  readCount(): number {
    for (let count = 0, unit = 1; unit < 2 ** 32; unit *= 128) {
      const byte = this.view.getUint8(this.take(1))
      count += (byte & 127) * unit
      if (byte < 128) return count
    }
    throw damaged('a count has more than five bytes')
  }

  /** `readItem` must take a byte at least. */
  readItems<Item>(count: number, readItem: () => Item): Item[] {
    if (count > this.remaining) throw damaged('it counts more than it holds')
    const items: Item[] = []
    while (items.length < count) items.push(readItem())
    return items
  }

  readText(): string {
    return this.readItems(this.readCount(), () => String.fromCharCode(this.readCount())).join('')
  }
}
