import type { World } from 'bitecs'
import { chainFeature } from './chains/component.js'
import type { RotationChainColumns } from './chains/steps.js'
import type { Components } from './components.js'
import { storeOf } from './storage/store.js'

export interface AllComponents extends Components {
  readonly RotationChain: RotationChainColumns
}

/**
 * The components of `installTransforms`, and those of every optional feature. They are apart so that
 * a program which does not use a feature carries none of its code or memory.
 */
export function getTransformComponents(world: World): AllComponents {
  const store = storeOf(world)
  return { ...store.components, RotationChain: chainFeature(store).RotationChain }
}
