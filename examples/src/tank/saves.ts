import { getAllEntities, removeEntity, type World } from 'bitecs'
import { loadScene, saveScene } from 'bitecs-transform/serialization'
import { Look, Score } from './range'

const KEY = 'bitecs-transform tank'
const components = { Look, Score }

/** Returns what to tell the player. */
export function saveGame(world: World): string {
  try {
    localStorage.setItem(KEY, btoa(String.fromCharCode(...saveScene(world, { components }))))
    return 'Saved.'
  } catch {
    return 'The game could not be saved in this browser.'
  }
}

/** Returns what to tell the player. The old entities go only once the new ones are in. */
export function loadGame(world: World): string {
  const old = [...getAllEntities(world)]
  try {
    const text = localStorage.getItem(KEY)
    if (text === null) return 'There is no saved game yet.'
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))
    loadScene(world, bytes, { components })
  } catch {
    return 'The saved game is damaged or cannot be read.'
  }
  for (const eid of old) removeEntity(world, eid)
  return 'Loaded.'
}
