/** Converts each three.js clip once for a model, and hashes its keys once in each world. */
import type { EntityId, World } from 'bitecs'
import type { AnimationClip, Object3D } from 'three'
import { bindClip, type Clip, type ClipOptions, createClip } from '#ecs/features/animation/clips/clip.js'
import { type Scene, sceneOf } from '#ecs/scene/state/scene.js'
import { convertTracks } from './three-tracks.js'

interface Conversion {
  /** All that it was made from, to notice a model or a clip that has been edited since. */
  readonly sources: readonly unknown[]
  readonly options: ClipOptions
  readonly warnings: readonly string[]
  /** Weak, because a clip holds on to its world, which a loaded model may outlive. */
  readonly unbound: WeakMap<Scene, Clip>
}

/** By the model's root, and by clip. */
const conversions = new WeakMap<Object3D, WeakMap<AnimationClip, Conversion>>()

function listSources(objects: readonly Object3D[], clip: AnimationClip): unknown[] {
  const sources: unknown[] = [clip.name, clip.duration, clip.blendMode]
  for (const object of objects) sources.push(object, object.name)
  for (const track of clip.tracks)
    sources.push(track.name, track.times, track.values, track.times.at(-1), track.getInterpolation())
  return sources
}

function convertOnce(objects: readonly Object3D[], clip: AnimationClip): Conversion {
  const byClip = conversions.get(objects[0]) ?? new WeakMap<AnimationClip, Conversion>()
  conversions.set(objects[0], byClip)
  const sources = listSources(objects, clip)
  const known = byClip.get(clip)
  if (known?.sources.length === sources.length && sources.every((x, i) => Object.is(x, known.sources[i])))
    return known
  const warnings: string[] = []
  const channels = convertTracks(objects, clip, (text) => warnings.push(`Clip "${clip.name}": ${text}`))
  for (const warning of warnings) console.warn(`spawnThree: ${warning}`)
  const duration = clip.duration > 0 && clip.duration < Infinity ? clip.duration : 0
  const options = { name: clip.name ?? '', channels, duration }
  const conversion = { sources, options, warnings, unbound: new WeakMap<Scene, Clip>() }
  byClip.set(clip, conversion)
  return conversion
}

function bindConversion(world: World, { options, unbound }: Conversion, entities: readonly EntityId[]): Clip {
  const scene = sceneOf(world)
  const known = unbound.get(scene)
  try {
    if (known) return bindClip(world, known, entities)
  } catch {
    // Its keys were freed since the last spawn. Any other fault shows again below.
  }
  const clip = createClip(world, options)
  unbound.set(scene, clip)
  return bindClip(world, clip, entities)
}

/** Gives each clip a name of its own, in the way that `GLTFLoader` does for nodes. */
function nameClips(animations: readonly AnimationClip[]): string[] {
  const taken = new Set(animations.map(({ name }) => name))
  return animations.map(({ name }, i) => {
    if (name && animations.findIndex((clip) => clip.name === name) === i) return name
    const stem = name || `animation_${i}`
    let unique = stem
    for (let count = 1; taken.has(unique); count++) unique = `${stem}_${count}`
    taken.add(unique)
    return unique
  })
}

/** A model's clips by name, tied to `entities`, which stand for `objects` in the same order. */
export function bindThreeClips(
  world: World,
  objects: readonly Object3D[],
  animations: readonly AnimationClip[],
  entities: readonly EntityId[],
): { clips: Map<string, Clip>; warnings: string[] } {
  const names = nameClips(animations)
  const clips = new Map<string, Clip>()
  const warnings: string[] = []
  for (const [i, animation] of animations.entries()) {
    const conversion = convertOnce(objects, animation)
    clips.set(names[i], bindConversion(world, conversion, entities))
    warnings.push(...conversion.warnings)
  }
  return { clips, warnings }
}
