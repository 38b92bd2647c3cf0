/** Which nodes an animator's morph tracks drive. The `Animator` knows only the nodes whose pose it drives. */
import { entityAt } from '../../../bitecs/registry.js'
import { entityList, numberList } from '../../../bitecs/serialized.js'
import { attachTracked } from '../../../bitecs/track.js'
import { defineComponent } from '../../../scene/poses/drivers.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { type Scene, whenDropped } from '../../../scene/state/scene.js'
import { createSlotSet, has } from '../../../storage/slot-set.js'
import { type BoundClip, nodeSlot } from '../clips/clip.js'
import { reserveWeights } from '../clips/morph-weights.js'

/** Each list has an entry for each morph track of each clip that plays or fades, in the order of their starts. */
export type MorphPlayerColumns = {
  /** 0 for a node that is gone, or that another animator has taken. */
  readonly nodes: number[][]
  readonly layers: number[][]
  /** The id of the clip's keys, and the track's place among their morph tracks. */
  readonly clips: number[][]
  readonly tracks: number[][]
  /** The clip's time and its share of the layer in the last update. */
  readonly times: number[][]
  readonly shares: number[][]
  /** That share when the layer's pose was frozen, for a fade that was cut short to go on from. */
  readonly heldShares: number[][]
}

export const morphPlayerFeature = /* @__PURE__ */ defineFeature((scene) => {
  const { slots } = scene.storage
  const { idMask } = scene.columns
  const MorphPlayer: MorphPlayerColumns = {
    nodes: entityList(),
    layers: numberList(),
    clips: numberList(),
    tracks: numberList(),
    times: numberList(),
    shares: numberList(),
    heldShares: numberList(),
  }
  const lists = Object.values(MorphPlayer)
  const members = createSlotSet(slots)
  /** By node, the animator that drove it last. */
  const owners = new Int32Array(slots)
  /** Animators whose lists a deserializer may have written since. */
  const unclaimed = new Set<number>()

  function claim(slot: number): void {
    for (const eid of MorphPlayer.nodes[slot]) owners[eid & idMask] = slot
    if (MorphPlayer.nodes[slot].length > 0) unclaimed.delete(slot)
  }

  /** The slot of the animator that drives a node's weights, or 0. */
  function ownerOf(node: number): number {
    if (unclaimed.size > 0) unclaimed.forEach(claim)
    const owner = owners[node]
    return owner && MorphPlayer.nodes[owner].includes(entityAt(scene, node)) ? owner : 0
  }

  function disown(node: number): void {
    const owner = ownerOf(node)
    if (owner === 0) return
    const nodes = MorphPlayer.nodes[owner]
    for (let entry = 0; entry < nodes.length; entry++) if ((nodes[entry] & idMask) === node) nodes[entry] = 0
  }

  function blank(slot: number): void {
    for (const list of lists) list[slot] = []
    unclaimed.delete(slot)
  }

  whenDropped(scene, disown)
  const tracked = defineComponent(scene, {
    name: 'MorphPlayer',
    component: MorphPlayer,
    members,
    needsTransform: true,
    reset(slot) {
      blank(slot)
      unclaimed.add(slot)
    },
    check(values) {
      const lengths = Object.values(values as unknown as Record<string, number[]>).map(({ length }) => length)
      if (new Set(lengths).size > 1)
        throw new RangeError('The lists of a MorphPlayer must have one length. Start a clip with playClip().')
    },
    changed: (slot) => unclaimed.add(slot),
    leave: blank,
  })
  return { MorphPlayer, lists, members, owners, tracked, ownerOf, disown }
})

export type MorphPlayers = ReturnType<typeof morphPlayerFeature>

/** Adds the entries of a clip that starts. Like a pose, the weights that a free node has now become its rest. */
export function addEntries(scene: Scene, slot: number, layer: number, clip: BoundClip): void {
  const { MorphPlayer, members, owners, tracked, ownerOf, disown } = morphPlayerFeature(scene)
  if (!has(members, slot)) tracked.reset(slot)
  for (const [track, { node: index, size }] of clip.keys.morphs.entries()) {
    const node = nodeSlot(clip, index)
    if (node !== 0) {
      const { weights, rest } = reserveWeights(scene, node, size)
      const owner = ownerOf(node)
      if (owner === 0) rest[node] = weights[node].slice()
      else if (owner !== slot) disown(node)
      owners[node] = slot
    }
    MorphPlayer.nodes[slot].push(node && clip.nodes[index])
    MorphPlayer.layers[slot].push(layer)
    MorphPlayer.clips[slot].push(clip.keys.id)
    MorphPlayer.tracks[slot].push(track)
    for (const list of [MorphPlayer.times, MorphPlayer.shares, MorphPlayer.heldShares]) list[slot].push(0)
  }
  attachTracked(scene, entityAt(scene, slot), tracked)
}

/** The share of an entry that no longer plays. */
export const IDLE = -1

export function dropIdleEntries({ MorphPlayer, lists }: MorphPlayers, slot: number): void {
  const shares = MorphPlayer.shares[slot]
  let kept = 0
  for (let entry = 0; entry < shares.length; entry++) {
    if (shares[entry] === IDLE) continue
    if (kept < entry) for (let i = 0; i < lists.length; i++) lists[i][slot].copyWithin(kept, entry, entry + 1)
    kept++
  }
  if (kept < shares.length) for (let i = 0; i < lists.length; i++) lists[i][slot].length = kept
}
