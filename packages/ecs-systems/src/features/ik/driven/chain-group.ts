/** Driven chains that share joints, directly or through others. */
import type { Scene } from '../../../scene/state/scene.js'
import { parentSlot } from '../../../scene/state/slots.js'
import { jointColumns } from '../../joints/component.js'
import { independentJoint } from '../../joints/value.js'
import { buildChain, type Chain } from '../arms/chain.js'

export interface ChainGroup {
  readonly chains: readonly Chain[]
  /** Each chain, lengthened upwards if the others move its base. */
  readonly spans: readonly Chain[]
  /** The slots of all their independent joints. */
  readonly variables: readonly number[]
}

/** `chain`, and those of `others` that it is linked to by shared joints. */
export function collectSharers(chain: Chain, others: readonly Chain[]): Chain[] {
  const sharers = new Set([chain])
  for (const { claimed } of sharers)
    for (const other of others) if (other.claimed.some((slot) => claimed.includes(slot))) sharers.add(other)
  return [...sharers]
}

function lengthen(scene: Scene, chain: Chain, variables: readonly number[]): Chain {
  const { path } = chain
  let base = path[0]
  for (let slot = base; slot; slot = parentSlot(scene.columns, slot)) {
    if (variables.includes(independentJoint(jointColumns(scene), slot)))
      base = parentSlot(scene.columns, slot)
  }
  const span = base && base !== path[0] ? buildChain(scene, base, path[path.length - 1]) : chain
  return typeof span === 'string' ? chain : span
}

export function createChainGroup(scene: Scene, chains: readonly Chain[]): ChainGroup {
  const variables = [...new Set(chains.flatMap((chain) => chain.variables))]
  return { chains, spans: chains.map((chain) => lengthen(scene, chain, variables)), variables }
}
