/** The rules for the plugin's tables that need no world. Each throws an error whose message says what is wrong. */

import { checkNotNegative, reject } from '#core/checks.js'
import * as R from '../../features/animation/mixers/records.js'
import { countTracks } from '../../features/joints/track.js'
import { countSlots, type SavedScene, type Table } from './file.js'
import { labelOf, POSE_NAMES } from './stores.js'
import { isList } from './values.js'

/** One entity's values, by column. */
type Row = Record<string, unknown>

function checkTracks({ tracks }: Row): void {
  if (countTracks(tracks as number[]) < 0) throw new RangeError('Its tracks do not add up.')
}

function checkMorphTracks({ tracks }: Row): void {
  if ((tracks as number[]).some((track) => track !== track >>> 0))
    throw new RangeError('Its tracks must be indices.')
}

/** Root motion at a higher speed would carry an entity out of the range of single precision. */
const MOST_CLIP_SPEED = 1e20

function checkClipSpeeds(...speeds: unknown[]): void {
  for (const speed of speeds)
    if (Math.abs(speed as number) > MOST_CLIP_SPEED) reject('speed', `within ±${MOST_CLIP_SPEED}`, speed)
}

function checkPlays(row: Row): void {
  const [records, tables] = [row.records, row.tables] as number[][]
  const isIndex = (index: number): boolean => index === index >>> 0 && index <= tables.length
  for (const { at, clips } of R.outlineRecords(records)?.flatMap(({ plays }) => plays) ?? []) {
    checkClipSpeeds(records[at + R.PLAY_SPEED])
    for (const clip of clips) {
      const [first, count] = [records[clip + R.CLIP_NODES], records[clip + R.CLIP_NODE_COUNT]]
      if (![first, count, first + count].every(isIndex))
        throw new RangeError("A clip's nodes lie outside its tables.")
    }
  }
}

/** For what `setComponent` takes on trust, and would make an update throw or never end. */
const ROW_RULES: Record<string, ((row: Row) => void) | undefined> = {
  JointMovePlan: checkTracks,
  ToolMovePlan: checkTracks,
  Animator: ({ speed, fromSpeed }) => checkClipSpeeds(speed, fromSpeed),
  AnimationLayers: checkPlays,
  MorphPlayer: checkMorphTracks,
  ToolMove: ({ elapsed }) => checkNotNegative('elapsed', elapsed as number),
}

/** Runs `check` on each row, and says in its errors whose row it was. */
export function checkRows({ ids }: SavedScene, table: Table, check: (row: number) => void): void {
  let row = 0
  try {
    for (; row < table.places.length; row++) check(row)
  } catch (cause) {
    const message = `The ${table.name} of entity ${ids[table.places[row] - 1]} is not valid. ${(cause as Error).message}`
    throw new RangeError(message, { cause })
  }
}

export function placesOf({ tables }: SavedScene, names: readonly string[]): Set<number> {
  return new Set(tables.filter(({ name }) => names.includes(name)).flatMap(({ places }) => places))
}

function checkNumbers(saved: SavedScene, table: Table, slotCount: number): void {
  const isPose = POSE_NAMES.includes(table.name)
  for (const column of table.columns) {
    const isReference = column.type.startsWith('ref')
    const checkNumber = (value: unknown): void => {
      if (Array.isArray(value)) value.forEach(checkNumber)
      else if (isPose ? !Number.isFinite(value) : Number.isNaN(value))
        throw new RangeError(`${labelOf(table, column)} holds ${value}.`)
      else if (isReference && (value as number) > slotCount)
        throw new RangeError(`${labelOf(table, column)} names an entity that has no transform.`)
    }
    checkRows(saved, table, (row) => checkNumber(column.values[row]))
  }
}

/** Parents come before their children, which rules out cycles. */
function checkParents(saved: SavedScene, table: Table): void {
  const [posed, prefabs] = [placesOf(saved, POSE_NAMES), placesOf(saved, ['Prefab'])]
  checkRows(saved, table, (row) => {
    const parent = table.columns[0].values[row] as number
    if (parent >= table.places[row])
      throw new RangeError('It does not come before its child, and may make a cycle.')
    if (parent !== 0 && (!posed.has(parent) || prefabs.has(parent)))
      throw new RangeError('It is a prefab, or has no transform.')
  })
}

export function hasLists({ columns }: Table): boolean {
  return columns.some(({ type }) => isList(type))
}

/** `saved` holds the plugin's tables alone, and their columns are known to match. */
export function checkContentRules(saved: SavedScene): void {
  const slotCount = countSlots(saved.tables)
  for (const table of saved.tables) {
    checkNumbers(saved, table, slotCount)
    if (table.name === 'Parent') checkParents(saved, table)
    const rule = ROW_RULES[table.name]
    if (!rule) continue
    checkRows(saved, table, (row) =>
      rule(Object.fromEntries(table.columns.map(({ name, values }) => [name, values[row]]))),
    )
  }
}
