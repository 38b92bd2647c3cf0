/** Imported afresh for each call, so that each has a call site of its own, as it would in a program. */
import type { World } from 'bitecs'
import type { Object3D } from 'three'
import type { Call, Input } from './calls'

export const INPUT_COUNT = 64

export function callOurs({ ours }: Call, world: World, ids: Int32Array, inputs: readonly Input[]): void {
  for (let i = 0; i < ids.length; i++) ours(world, ids[i], inputs[i % INPUT_COUNT])
}

export function callTheirs(
  { theirs }: Call,
  objects: readonly Object3D[],
  ids: Int32Array,
  inputs: readonly Input[],
): void {
  for (let i = 0; i < ids.length; i++) theirs(objects[ids[i]], inputs[i % INPUT_COUNT].three)
}
