import type { Node } from '@gltf-transform/core'
import type { Warn } from './places.js'

/** A weight for each morph target of a node's mesh: the node's own, or else the mesh's, or else 0. */
export function readDefaultWeights(node: Node, warn?: Warn): number[] {
  const mesh = node.getMesh()
  const given = node.getWeights().length > 0 ? node.getWeights() : (mesh?.getWeights() ?? [])
  const targets = mesh?.listPrimitives().map((primitive) => primitive.listTargets().length) ?? []
  const length = Math.max(0, ...targets) || given.length
  if (given.length > 0 && (given.length !== length || !given.every(Number.isFinite)))
    warn?.(`its morph weights are not ${length} finite numbers, so those that are missing are 0.`)
  return Array.from({ length }, (_, i) => (Number.isFinite(given[i]) ? given[i] : 0))
}
