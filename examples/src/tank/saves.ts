import { getAllEntities, removeEntity } from 'bitecs'
import { loadScene, saveScene } from 'bitecs-transform/serialization'
import { Hits, Look, Shell, world } from './world'

const KEY = 'bitecs-transform tank'
const components = { Look, Hits, Shell }

/** Returns what to tell the player. */
export function saveGame(): string {
  try {
    localStorage.setItem(KEY, saveScene(world, { components }).join(','))
    return 'Saved.'
  } catch {
    return 'The game could not be saved in this browser.'
  }
}

/** Returns what to tell the player. The old entities go only once the new ones are in. */
export function loadGame(): string {
  const old = getAllEntities(world)
  try {
    const text = localStorage.getItem(KEY)
    if (text === null) return 'There is no saved game yet.'
    loadScene(world, Uint8Array.from(text.split(','), Number), { components })
  } catch {
    return 'The saved game is damaged or cannot be read.'
  }
  for (const eid of old) removeEntity(world, eid)
  return 'Loaded.'
}
