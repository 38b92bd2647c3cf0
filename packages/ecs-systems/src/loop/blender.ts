/**
 * Makes the matrices between two ticks. It copies the scene into storage of its own and runs the same
 * kernels there, so the simulation is never touched.
 */
import type { RealArray } from '../components.js'
import { adoptParents } from '../hierarchy/direct-writes.js'
import { settleOrder } from '../hierarchy/late-order.js'
import { createBlendKernel } from '../kernels/blend.js'
import { createBackend } from '../kernels/choose.js'
import type { Columns } from '../storage/columns.js'
import { after, clear, has, type SlotSet } from '../storage/slot-set.js'
import { defineFeature } from '../storage/store.js'

type Column = RealArray | Int32Array | Uint8Array
type Pair = readonly [from: Column, to: Column]

/** Copies the start of some columns. It keeps its views, which would otherwise be garbage each frame. */
function createCopier(pairs: readonly Pair[]): (length: number) => void {
  let views: Column[] = []
  let covered = 0
  return (length) => {
    if (length > covered) {
      covered = length + (length >> 3)
      views = pairs.map(([from]) => from.subarray(0, covered))
    }
    for (let i = 0; i < views.length; i++) pairs[i][1].set(views[i])
  }
}

function poseColumns({ Position, Rotation, Scale }: Columns): Column[] {
  return [Position, Rotation, Scale].flatMap((component) => Object.values(component))
}

const zip = (from: readonly Column[], to: readonly Column[]): Pair[] =>
  from.map((column, i) => [column, to[i]])

export const blenderOf = /* @__PURE__ */ defineFeature((store) => {
  const scene = store.columns
  const backend = createBackend(store.name, { ...store.layout, blending: true })
  const { columns: copy, kernels } = backend
  const blend = createBlendKernel(backend)
  const history = zip([...poseColumns(scene), scene.Joint.value], Object.values(copy.previous))
  const sets: [SlotSet, SlotSet][] = [
    [scene.transforms, copy.active],
    [scene.joints, copy.joints],
    [scene.late, copy.late],
    [scene.positionFollowers, copy.positionFollowers],
  ]
  const saveHistory = createCopier(history)
  const copyPoses = createCopier([
    ...zip(poseColumns(scene), poseColumns(copy)),
    [scene.links.parent, copy.links.parent],
  ])
  const copyJoints = createCopier(zip(Object.values(scene.Joint), Object.values(copy.Joint)))
  const copyOrder = createCopier([[scene.order.entries, copy.order.entries]])
  const copyBits = createCopier(sets.map(([from, to]) => [from.bits, to.bits]))
  const copySummaries = createCopier(sets.map(([from, to]) => [from.summary, to.summary]))

  /** Gives what has jumped no past to come from, and what is gone a matrix of zeros. */
  function snap(): void {
    const { teleported } = store
    for (let slot = after(teleported, 0); slot; slot = after(teleported, slot)) {
      for (let i = 0; i < history.length; i++) history[i][1][slot] = history[i][0][slot]
      if (!has(scene.transforms, slot)) copy.WorldMatrix.data.fill(0, 16 * slot, 16 * slot + 16)
    }
  }

  return {
    matrices: copy.WorldMatrix.data,
    alpha: copy.previous.alpha,

    /** Call before a tick. */
    remember(): void {
      snap()
      clear(store.teleported)
      saveHistory(scene.extent[0] + 1)
    },

    render(): void {
      adoptParents(store)
      settleOrder(store)
      snap()
      const slots = scene.extent[0] + 1
      copy.extent[0] = scene.extent[0]
      copy.order.count[0] = scene.order.count[0]
      copyPoses(slots)
      if (after(scene.joints, 0)) copyJoints(slots)
      copyOrder(scene.order.count[0])
      copyBits((slots >> 5) + 1)
      copySummaries((slots >> 10) + 1)
      blend()
      // With no time passing, this only clamps the values that were written between ticks.
      kernels.advanceJoints(0)
      kernels.poseJoints()
      kernels.propagate()
    },
  }
})
