/** Finds the store for each table of a file, and refuses a file that would be misread or would not fit. */
import type { EntityId } from 'bitecs'
import { listNextIds } from '../../bitecs/inspection.js'
import type { Scene } from '../../scene/state/scene.js'
import { isNumberType, NUMBER_TYPES } from './bytes.js'
import { quote, SceneFileError } from './error.js'
import { countSlots, LISTED, PLUGIN, type SavedColumn, type SavedScene, type Table } from './file.js'
import { type Column, labelOf, type Store } from './stores.js'

export interface Match {
  readonly table: Table
  readonly store: Store
  /** The store's columns, in the order of the table's. */
  readonly columns: readonly Column[]
}

const mismatch = (message: string): SceneFileError => new SceneFileError('mismatch', message)

/** Numbers load into a column of any type of number that can hold them. */
const shapeOf = (type: string): string => type.replace(/^[iuf]\d+/, 'number')

function checkNumbersFit(table: Table, { type, values }: SavedColumn, column: Column): void {
  if (type === column.type || !isNumberType(column.type)) return
  const stored = NUMBER_TYPES[column.type].from(values as number[])
  const isRounded = (row: number): boolean =>
    column.type.startsWith('f') && Number.isFinite(stored[row]) === Number.isFinite(values[row])
  const lost = values.findIndex((value, row) => stored[row] !== value && !isRounded(row))
  if (lost < 0) return
  throw mismatch(
    `The saved ${labelOf(table, column)} holds ${values[lost]}, which a column of ${column.type} cannot. Load it into one of ${type}.`,
  )
}

function matchColumns(table: Table, store: Store): Column[] {
  const columns = store.columns.length === table.columns.length ? [...store.columns] : []
  const matched = table.columns.flatMap(({ name, type }) =>
    columns.filter((column) => column.name === name && shapeOf(column.type) === shapeOf(type)),
  )
  if (matched.length !== table.columns.length || matched.length !== store.columns.length) {
    const [saved, given] = [table, store].map((side) =>
      side.columns
        .slice(0, 40)
        .map(({ name, type }) => `${quote(name)}: ${type}`)
        .join(', '),
    )
    throw mismatch(
      `${store.name} was saved with the columns { ${saved} }, and has { ${given} } here. Load with the component that saved.`,
    )
  }
  for (const [i, column] of matched.entries()) checkNumbersFit(table, table.columns[i], column)
  return matched
}

/** In the order of `stores`. */
export function matchTables(tables: readonly Table[], stores: readonly Store[]): Match[] {
  const [saved, given] = [tables, stores].map((list) => list.filter(({ owner }) => owner === LISTED).length)
  if (saved > 0 && saved !== given) {
    throw mismatch(
      `The scene was saved with a list of ${saved} components of your own, and \`components\` lists ${given}. Pass the same list.`,
    )
  }
  const matches = tables.map((table): Match => {
    const store = stores.find(({ owner, name }) => owner === table.owner && name === table.name)
    if (store) return { table, store, columns: matchColumns(table, store) }
    const name = quote(table.name)
    throw table.owner === PLUGIN
      ? new SceneFileError(
          'newer',
          `The saved scene has the component ${name} of a later version. Update bitecs-transform.`,
        )
      : mismatch(`The saved scene has your component ${name}. Pass it under that name in \`components\`.`)
  })
  return matches.sort((a, b) => stores.indexOf(a.store) - stores.indexOf(b.store))
}

/** `entities` are the ids that the places would get. A typed array would wrap or round one that is too high. */
function checkReferencesFit({ table, columns }: Match, entities: readonly EntityId[]): void {
  for (const [i, column] of columns.entries()) {
    if (column.type !== 'ref' || !ArrayBuffer.isView(column.array)) continue
    const cell = (column.array as unknown as Int32Array).slice(0, 1)
    for (const place of table.columns[i].values as number[]) {
      const eid = entities[place - 1] ?? 0
      cell[0] = eid
      if ((cell[0] | 0) === eid) continue
      throw new SceneFileError(
        'capacity',
        `The saved scene would need the id ${eid}, which ${labelOf(table, column)} cannot hold. Make that column a ref([]).`,
      )
    }
  }
}

/** Throws unless the ids that the entities would get lie within the capacity, and within users' typed arrays. */
export function checkRoom(scene: Scene, { ids, tables }: SavedScene, matches: readonly Match[]): void {
  const { capacity } = scene.storage
  const { idMask } = scene.columns
  const entities = listNextIds(scene.world, ids.length).sort((a, b) => (a & idMask) - (b & idMask))
  const slots = entities.map((eid) => eid & idMask)
  const tooLarge = (slot: number, limit: string): SceneFileError =>
    new SceneFileError(
      'capacity',
      `The saved scene is too large for this world: its ${ids.length} entities need ids up to ${slot}, beyond ${limit}`,
    )
  const highest = slots[countSlots(tables) - 1]
  if (highest > capacity)
    throw tooLarge(highest, `the capacity of ${capacity}. Raise \`capacity\` in installTransforms().`)
  for (const { table, columns } of matches) {
    const slot = slots[(table.places.at(-1) ?? 0) - 1]
    const short = columns.find(({ array }) => ArrayBuffer.isView(array) && slot >= array.length)
    if (short)
      throw tooLarge(
        slot,
        `the ${short.array.length} entries of ${labelOf(table, short)}. Make that array longer.`,
      )
  }
  for (const match of matches) checkReferencesFit(match, entities)
}
