/** Imported afresh for each call, so that each has a call site of its own, as it would in a program. */
import type { World } from 'bitecs'
import type { Object3D } from 'three'
import type { Call, Input } from './calls'

export const INPUT_COUNT = 64

export function callOurs({ ours }: Call, world: World, count: number, inputs: readonly Input[]): void {
  for (let eid = 1; eid <= count; eid++) ours(world, eid, inputs[eid % INPUT_COUNT])
}

export function callTheirs({ theirs }: Call, objects: readonly Object3D[], inputs: readonly Input[]): void {
  for (let id = 1; id < objects.length; id++) theirs(objects[id], inputs[id % INPUT_COUNT].three)
}
