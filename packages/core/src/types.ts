/** An array that a function writes to: `number[]`, `Float32Array`, `Float64Array` or a gl-matrix type. */
export interface Numbers extends Iterable<number> {
  readonly length: number
  [index: number]: number
}

/** An array that a function only reads. */
export interface ReadonlyNumbers extends Iterable<number> {
  readonly length: number
  readonly [index: number]: number
}
