import type { World } from 'bitecs'
import { reject } from '#core/checks.js'
import { entityAt } from '../../../bitecs/registry.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { nextMember } from '../../../storage/slot-set.js'
import { type BoundClip, type Clip, forgetKeys } from '../clips/clip.js'
import { freePlayer } from '../kernels/kernels.js'
import { additiveKeys } from '../keys/additive-keys.js'
import type { Keys } from '../keys/keys.js'
import { dropMixer, isLayered, mixerOf } from '../mixers/mixer.js'
import { dropPlayback, playbackOf } from '../playback/playback.js'
import { animatorFeature } from './component.js'
import type { Animators } from './system.js'

/** Whether an animator plays the keys, fades from them, or holds their last pose. */
function usesKeys(scene: Scene, animators: Animators, slot: number, keys: Keys): boolean {
  if (!isLayered(animators, slot)) {
    const playback = playbackOf(scene, animators, slot)
    return playback?.rig.player.keys === keys || playback?.fade?.from?.keys === keys
  }
  return (mixerOf(scene, animators, slot)?.layers ?? []).some(({ plays, first }) =>
    plays.slice(first).some(({ clips }) => clips.some((clip) => clip.keys === keys)),
  )
}

function listUsers(scene: Scene, animators: Animators, keys: Keys | null): number[] {
  const users: number[] = []
  for (let slot = nextMember(animators.members, 0); keys && slot; slot = nextMember(animators.members, slot))
    if (usesKeys(scene, animators, slot, keys)) users.push(slot)
  return users
}

/**
 * Gives back the memory of a clip's keys. Every clip of this world with the same content shares them, and cannot
 * be used afterwards. Freeing a clip twice does nothing.
 *
 * @throws Error if an animator still plays the clip.
 */
export function freeClip(world: World, clip: Clip): void {
  const scene = sceneOf(world)
  const { keys, scene: home } = (clip ?? {}) as BoundClip
  if (home !== scene) reject('clip', 'a clip of this world', clip)
  const { animators } = animatorFeature(scene)
  const [user] = listUsers(scene, animators, keys)
  if (user) {
    throw new Error(
      `The clip '${clip.name}' is still played by entity ${entityAt(scene, user)}. Stop it first, with stopClip().`,
    )
  }
  // An old save names the keys without their morphs and markers, which may go too.
  const bystanders = listUsers(scene, animators, keys.plain)
  for (const gone of forgetKeys(scene, keys)) {
    for (const slot of bystanders) dropPlayback(scene, animators.playbacks, slot)
    for (const [slot, mixer] of animators.mixers.entries()) {
      if (
        mixer?.layers.some(({ plays }) => plays.some(({ clips }) => clips.some(({ keys }) => keys === gone)))
      )
        dropMixer(scene, animators, slot)
    }
    freePlayer(scene, gone)
    freePlayer(scene, additiveKeys.get(gone) ?? gone)
  }
}
