/** Mixers that play the same clips on the same lanes share their layers, which then stay in the cache for a crowd. */
import { defineFeature } from '../../../scene/state/feature.js'
import type { Scene } from '../../../scene/state/scene.js'
import { freeRig } from '../clips/rig.js'
import type { Table } from '../kernels/program.js'
import * as R from './records.js'

export interface Shared<Layers> {
  /** Empty if they are one mixer's alone. */
  readonly name: string
  readonly layers: Layers
  readonly tables: Table[]
  users: number
}

const sharedOf = /* @__PURE__ */ defineFeature(() => new Map<string, Shared<unknown>>())

/** A name for all that layers are made from. Empty if they will change as they play: by a fade, or by ending. */
export function nameLayers(
  outlines: readonly R.LayerOutline[],
  records: readonly number[],
  tables: readonly number[],
  lanes: readonly number[],
): string {
  const facts = [...lanes]
  for (const [index, { at, mask, plays }] of outlines.entries()) {
    if (plays.length === 0) continue
    const [{ at: play, clips }] = plays
    const ends = clips.length === 0 || (index > 0 && records[play + R.PLAY_RELEASE] !== 0)
    if (plays.length > 1 || ends || records[play + R.PLAY_FROZEN] >= 0) return ''
    facts.push(-2, index, at, play, records[at + R.LAYER_KIND], mask?.length ?? -1, ...(mask ?? []))
    for (const clip of clips) {
      const first = records[clip + R.CLIP_NODES]
      facts.push(-3, records[clip + R.CLIP_ID])
      for (let i = 0; i < records[clip + R.CLIP_NODE_COUNT]; i++) facts.push(tables[first + i])
    }
  }
  return facts.join()
}

/** `create` adds the tables that it takes to the list that it is given. */
export function takeLayers<Layers>(
  scene: Scene,
  name: string,
  create: (tables: Table[]) => Layers,
): Shared<Layers> {
  const tables: Table[] = []
  const known = sharedOf(scene).get(name) as Shared<Layers> | undefined
  const shared = known ?? { name, layers: create(tables), tables, users: 0 }
  if (name) sharedOf(scene).set(name, shared)
  shared.users++
  return shared
}

export function giveLayers(scene: Scene, shared: Shared<unknown>): void {
  if (--shared.users > 0) return
  sharedOf(scene).delete(shared.name)
  freeRig(scene, shared)
}
