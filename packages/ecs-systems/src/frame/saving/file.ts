/** What a file holds, apart from any world. docs/saving.md describes the bytes. */
import type { EntityId } from 'bitecs'
import { ByteReader, ByteWriter } from './bytes.js'
import { ENVELOPE_SIZE, sealEnvelope } from './envelope.js'
import { damaged, quote } from './error.js'
import { isType, readValues, writeValues } from './values.js'

/** Whose a component is: the plugin's, or the user's, by name or by its index in a list. */
export const [PLUGIN, NAMED, LISTED] = [0, 1, 2]

export interface SavedColumn {
  readonly name: string
  readonly type: string
  /** One for each of the table's places. Entities in them are places too, with 0 for none. */
  readonly values: readonly unknown[]
}

/** One component. */
export interface Table {
  readonly owner: number
  readonly name: string
  /** The entities that have it, in rising order. */
  readonly places: readonly number[]
  readonly columns: readonly SavedColumn[]
}

export interface SavedScene {
  /** The ids that the entities had. An entity's _place_ is its index here, plus 1. */
  readonly ids: readonly EntityId[]
  readonly tables: readonly Table[]
}

export function encodeScene({ ids, tables }: SavedScene): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter()
  writer.writeNumbers('u8', new Array(ENVELOPE_SIZE).fill(0))
  writer.writeCount(tables.length)
  for (const { owner, name, columns } of tables) {
    writer.writeCount(owner)
    writer.writeText(name)
    writer.writeCount(columns.length)
    for (const column of columns) writeValues(writer, 'str', [column.name, column.type])
  }
  writeValues(writer, 'i32[]', [ids])
  for (const { places, columns } of tables) {
    writer.writeCount(places.length)
    for (let row = 0; row < places.length; row++) writer.writeCount(places[row] - (places[row - 1] ?? 0) - 1)
    for (const { type, values } of columns) writeValues(writer, type, values)
  }
  const file = writer.finish()
  sealEnvelope(file)
  return file
}

function checkDistinct(items: readonly unknown[], what: string): void {
  if (new Set(items).size < items.length) throw damaged(`it has ${what} twice`)
}

function readHeading(reader: ByteReader): {
  owner: number
  name: string
  columns: Omit<SavedColumn, 'values'>[]
} {
  const [owner, name] = [reader.readCount(), reader.readText()]
  if (owner > LISTED) throw damaged(`the component ${quote(name)} has the unknown owner ${owner}`)
  const columns = reader.readItems(reader.readCount(), () => {
    const column = { name: reader.readText(), type: reader.readText() }
    if (!isType(column.type)) throw damaged(`there is no type of column ${quote(column.type)}`)
    return column
  })
  checkDistinct(
    columns.map((column) => column.name),
    `a column of ${quote(name)}`,
  )
  return { owner, name, columns }
}

export function decodeScene(body: Uint8Array): SavedScene {
  const reader = new ByteReader(body)
  const headings = reader.readItems(reader.readCount(), () => readHeading(reader))
  checkDistinct(
    headings.map(({ owner, name }) => `${owner}${name}`),
    'a component',
  )
  const ids = reader.readNumbers('i32', reader.readCount())
  checkDistinct(ids, 'an entity')
  const tables = headings.map((heading): Table => {
    let place = 0
    const places = reader.readItems(reader.readCount(), () => {
      place += reader.readCount() + 1
      return place
    })
    if (place > ids.length) throw damaged(`it gives a component to entity number ${place} of ${ids.length}`)
    const columns = heading.columns.map((column) => ({
      ...column,
      values: readValues(reader, column.type, places.length, ids.length),
    }))
    return { ...heading, places, columns }
  })
  if (reader.remaining > 0) throw damaged(`${reader.remaining} bytes follow its last component`)
  return { ids, tables }
}

export function highestPlaceOf(tables: readonly Table[]): number {
  return tables.reduce((most, { places }) => Math.max(most, places.at(-1) ?? 0), 0)
}

/** How many entities need a slot: those up to the last one that has a component of the plugin. */
export function countSlots(tables: readonly Table[]): number {
  const needsSlots = ({ owner, name }: Table): boolean => owner === PLUGIN && name !== 'Prefab'
  return highestPlaceOf(tables.filter(needsSlots))
}
