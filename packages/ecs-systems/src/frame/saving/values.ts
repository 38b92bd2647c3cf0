/** The types of columns, and how their values are stored. A type is a number type, `ref`, `str`, `any`, or `T[]`. */
import { show } from '#core/checks.js'
import { type ByteReader, type ByteWriter, isNumberType } from './bytes.js'
import { damaged } from './error.js'

/** Bounds recursion, and stops at an object that holds itself. */
const MOST_DEPTH = 32
const TYPE = /^([iu](8|16|32)|f32|f64|ref|str|any)(\[\]){0,32}$/

/** A value of type `any` starts with its index here, or with one of the four numbers after them. */
const CONSTANTS: readonly unknown[] = [undefined, null, false, true]
const [NUMBER, TEXT, LIST, RECORD] = [4, 5, 6, 7]

export const isType = (type: string): boolean => TYPE.test(type)
export const isList = (type: string): boolean => type.endsWith('[]')
const elementOf = (type: string): string => type.slice(0, -2)

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Copies a value, with each entity in it mapped. An entry that was never written becomes 0, '' or []. */
export function copyValue(type: string, value: unknown, mapEntity: (eid: number) => number): unknown {
  if (type === 'any') return value
  if (isList(type)) {
    const list = value ?? []
    if (!Array.isArray(list)) throw new TypeError(`${show(value)} is not an array`)
    const element = elementOf(type)
    return Array.from(list, (item) => copyValue(element, item, mapEntity))
  }
  const filled = value ?? (type === 'str' ? '' : 0)
  if (typeof filled !== (type === 'str' ? 'string' : 'number'))
    throw new TypeError(`${show(value)} does not belong in a column of ${type}`)
  return type === 'ref' ? mapEntity(filled as number) : filled
}

/** Throws unless a value is plain data. */
export function checkPlain(value: unknown, depth = 0): void {
  if (CONSTANTS.includes(value) || typeof value === 'number' || typeof value === 'string') return
  if (!Array.isArray(value) && !isRecord(value)) {
    throw new TypeError(
      `it holds a ${Object(value).constructor?.name}, and only numbers, strings, booleans, arrays and plain objects can be saved`,
    )
  }
  if (depth === MOST_DEPTH) throw new TypeError(`it holds itself, or is more than ${MOST_DEPTH} levels deep`)
  for (const item of Object.values(value)) checkPlain(item, depth + 1)
}

function writePlain(writer: ByteWriter, value: unknown): void {
  if (typeof value === 'number') {
    writer.writeCount(NUMBER)
    writer.writeNumbers('f64', [value])
  } else if (typeof value === 'string') {
    writer.writeCount(TEXT)
    writer.writeText(value)
  } else if (Array.isArray(value)) {
    writer.writeCount(LIST)
    writeValues(writer, 'any[]', [value])
  } else if (isRecord(value)) {
    writer.writeCount(RECORD)
    writer.writeCount(Object.keys(value).length)
    for (const [key, item] of Object.entries(value)) {
      writer.writeText(key)
      writePlain(writer, item)
    }
  } else writer.writeCount(CONSTANTS.indexOf(value))
}

function readPlain(reader: ByteReader, depth: number): unknown {
  const kind = reader.readCount()
  if (kind < CONSTANTS.length) return CONSTANTS[kind]
  if (kind === NUMBER) return reader.readNumbers('f64', 1)[0]
  if (kind === TEXT) return reader.readText()
  if (kind > RECORD) throw damaged(`there is no kind of value ${kind}`)
  if (depth === MOST_DEPTH) throw damaged(`a value is more than ${MOST_DEPTH} levels deep`)
  const count = reader.readCount()
  if (kind === LIST) return reader.readItems(count, () => readPlain(reader, depth + 1))
  return Object.fromEntries(reader.readItems(count, () => [reader.readText(), readPlain(reader, depth + 1)]))
}

export function writeValues(writer: ByteWriter, type: string, values: readonly unknown[]): void {
  if (isNumberType(type)) {
    writer.writeNumbers(type, values as number[])
    return
  }
  for (const value of values) {
    if (type === 'ref') writer.writeCount(value as number)
    else if (type === 'str') writer.writeText(value as string)
    else if (type === 'any') writePlain(writer, value)
    else {
      writer.writeCount((value as unknown[]).length)
      writeValues(writer, elementOf(type), value as unknown[])
    }
  }
}

export function readValues(reader: ByteReader, type: string, count: number, entityCount: number): unknown[] {
  if (isNumberType(type)) return reader.readNumbers(type, count)
  return reader.readItems(count, () => {
    if (type === 'str') return reader.readText()
    if (type === 'any') return readPlain(reader, 0)
    if (isList(type)) return readValues(reader, elementOf(type), reader.readCount(), entityCount)
    const place = reader.readCount()
    if (place > entityCount) throw damaged(`it refers to entity number ${place} of ${entityCount}`)
    return place
  })
}
