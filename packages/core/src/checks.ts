import type { Numbers } from './types.js'

/** A value as it appears in an error message. */
export function show(value: unknown): string {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) {
    const list = value as unknown as unknown[]
    const shown = Array.from(list.slice(0, 16), (item) => (item === list ? '…' : show(item)))
    return `[${shown.join(', ')}${list.length > 16 ? ', …' : ''}]`
  }
  return typeof value === 'string' ? `'${value}'` : String(value)
}

/** Throws the `RangeError` for a bad argument: "`name` must be <expected>, but is <value>." */
export function reject(name: string, expected: string, value: unknown): never {
  throw new RangeError(`\`${name}\` must be ${expected}, but is ${show(value)}.`)
}

export function checkFinite(name: string, value: number): void {
  if (!Number.isFinite(value)) reject(name, 'a finite number', value)
}

export function checkNotNegative(name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) reject(name, 'a finite number, 0 or more', value)
}

/** Returns the position of `value` among `choices`. */
export function checkChoice<T>(name: string, value: T, choices: readonly T[]): number {
  const index = choices.indexOf(value)
  if (index < 0) reject(name, `one of ${choices.map(show).join(', ')}`, value)
  return index
}

/**
 * A plain array grows, but a typed one would drop what does not fit, and an object such as a three.js
 * vector would take the numbers and never read them. With several outputs, check all before writing any.
 */
export function checkRoom(out: Numbers, count: number, name = 'out'): void {
  if (!(Array.isArray(out) || (typeof out === 'object' && out?.length >= count))) rejectOut(out, count, name)
}

/** Apart from `checkRoom`, which has to stay small enough to be inlined. */
function rejectOut(out: unknown, count: number, name: string): never {
  reject(name, `an array with room for at least ${count} numbers`, out)
}

export function checkGiven(name: string, values: object): void {
  if (!values) reject(name, 'an array of numbers', values)
}
