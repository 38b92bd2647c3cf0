import { getTransformComponents } from 'bitecs-transform'
import { reloadListed } from './reload.js'

function listComponents(world) {
  const { WorldMatrix: _derived, ...saved } = getTransformComponents(world)
  return Object.values(saved)
}

/** Like `reload`, for two worlds and every component that is not derived. */
export const reloadAll = (from, to) => reloadListed(listComponents, from, to)
