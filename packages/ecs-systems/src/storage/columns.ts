/**
 * Columns are declared once, as an object of kinds. Their arrays, their types and their addresses in
 * the SIMD kernels all follow from that.
 */
import { type ArrayType, allocate, type Storage } from './memory.js'

/** A `Float32Array`, or a `Float64Array` with `precision: 'f64'`. */
export type RealArray = Float32Array | Float64Array

export type Kind<Column> = (storage: Storage) => Column

export interface Declaration {
  readonly [name: string]: Kind<unknown> | Declaration
}

/** What `createColumns` makes of a declaration, in a world whose precision gives `Real`. */
export type ColumnsOf<Declared, Real extends RealArray = RealArray> = {
  readonly [Name in keyof Declared]: Declared[Name] extends Kind<infer Column>
    ? [RealArray, Column] extends [Column, RealArray]
      ? Real
      : Column
    : ColumnsOf<Declared[Name], Real>
}

/** A column with `perSlot` numbers for each slot, and `extra` more. */
export function columnOf<T>(Type: ArrayType<T>, perSlot = 1, extra = 0): Kind<T> {
  return (storage) => allocate(storage, Type, Math.floor(perSlot * storage.slots) + extra)
}

/** The same, in the world's precision. */
export function reals(perSlot: number, extra = 0): Kind<RealArray> {
  return (storage) =>
    columnOf<RealArray>(storage.precision === 'f64' ? Float64Array : Float32Array, perSlot, extra)(storage)
}

export const real: Kind<RealArray> = /* @__PURE__ */ reals(1)
export const double: Kind<Float64Array> = /* @__PURE__ */ columnOf(Float64Array)
export const integer: Kind<Int32Array> = /* @__PURE__ */ columnOf(Int32Array)
export const byte: Kind<Uint8Array> = /* @__PURE__ */ columnOf(Uint8Array)
export const vector = { x: real, y: real, z: real }
export const quaternion = { x: real, y: real, z: real, w: real }

export type VectorColumns<Real extends RealArray = RealArray> = ColumnsOf<typeof vector, Real>
export type QuaternionColumns<Real extends RealArray = RealArray> = ColumnsOf<typeof quaternion, Real>

export function createColumns<Declared extends Declaration>(
  storage: Storage,
  declaration: Declared,
): ColumnsOf<Declared> {
  return Object.fromEntries(
    Object.entries(declaration).map(([name, kind]) => [
      name,
      typeof kind === 'function' ? kind(storage) : createColumns(storage, kind),
    ]),
  ) as ColumnsOf<Declared>
}
