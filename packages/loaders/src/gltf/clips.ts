import type { Animation, AnimationChannel, AnimationSampler, Document, Node } from '@gltf-transform/core'
import type { World } from 'bitecs'
import { type Clip, createClip } from '#ecs/features/animation/clips/clip.js'
import {
  type Curve,
  joinCurves,
  replaces,
  type Target,
  type TargetedCurve,
} from '#ecs/features/animation/keys/join-curves.js'
import { repairChannel } from '#ecs/features/animation/keys/repair.js'
import { readAccessor } from './accessors.js'
import { readDefaultWeights } from './morphs.js'
import { describe, type Warn, within } from './places.js'
import { unreadExtensions } from './read.js'
import { type GltfOptions, selectNodes } from './scenes.js'

function whyChannelIsSkipped(channel: AnimationChannel, document: Document): string {
  const path: string | null = channel.getTargetPath()
  if (path !== 'pointer') return `drives ${channel.getTargetNode() ? path : 'no node'}, and is skipped.`
  return unreadExtensions.has(document)
    ? "has a KHR_animation_pointer to something other than a node's pose or weights, and is skipped."
    : 'is skipped, because the reader dropped its KHR_animation_pointer. Read the file with readGltf().'
}

/** What a channel drives, if that is part of a node's pose or weights. `weights/2` is `readGltf`'s name for one weight. */
function findTarget(path: string | null, source: Node, node: number): Target | undefined {
  if (path === 'translation' || path === 'rotation' || path === 'scale')
    return { node, path, rest: [], column: undefined }
  const [isWeights, index] = /^weights(?:\/(\d+))?$/.exec(path ?? '') ?? []
  if (!isWeights) return undefined
  const rest = readDefaultWeights(source)
  if (index === undefined) return { node, path: 'weights', rest, column: undefined }
  return index in rest ? { node, path: 'weights', rest, column: Number(index) } : undefined
}

function readCurve(target: Target, sampler: AnimationSampler | null, warn: Warn): Curve | undefined {
  const { node, path, rest, column } = target
  const [times, values] = [readAccessor(sampler?.getInput()), readAccessor(sampler?.getOutput())]
  const interpolation = sampler?.getInterpolation()
  let size = path === 'rotation' ? 4 : 3
  if (path === 'weights') {
    // In a file whose meshes were stripped, only the keys tell how many weights there are.
    const keyed = Math.ceil(values.length / (interpolation === 'CUBICSPLINE' ? 3 : 1) / times.length) || 1
    size = column === undefined ? rest.length || keyed : 1
  }
  return repairChannel({ node, path, times, values, interpolation }, times.length > 0 ? size : 0, warn)
}

function readClip(
  world: World,
  document: Document,
  animation: Animation,
  indices: Map<Node, number>,
  warn: Warn,
): Clip {
  const byProperty = new Map<string, (TargetedCurve & { index: number })[]>()
  // Skipped channels count too, so that the clip keeps in step with whatever plays them.
  let duration = 0
  const extendTo = (time: number): void => {
    if (time > duration && time < Infinity) duration = time
  }
  for (const [index, channel] of animation.listChannels().entries()) {
    const [source, sampler] = [channel.getTargetNode(), channel.getSampler()]
    const times = readAccessor(sampler?.getInput())
    extendTo(times[times.length - 1])
    const node = source ? indices.get(source) : undefined
    const isInOtherScene = source && node === undefined
    if (isInOtherScene) continue
    const target = source && node !== undefined && findTarget(channel.getTargetPath(), source, node)
    if (!target) {
      warn(`channel ${index} ${whyChannelIsSkipped(channel, document)}`)
      continue
    }
    // The duration is part of the hash that saved animators hold, and weights count by their last time alone.
    if (target.path !== 'weights') for (const time of times) extendTo(time)
    const curve = readCurve(target, sampler, (text) => warn(`channel ${index} ${text}`))
    if (!curve) continue
    const property = `${node} ${target.path}`
    const earlier = byProperty.get(property) ?? []
    for (const other of earlier.filter((other) => replaces(target, other)))
      warn(`channel ${other.index} is skipped, because channel ${index} drives the same ${target.path}.`)
    byProperty.set(property, [
      ...earlier.filter((other) => !replaces(target, other)),
      { ...target, curve, index },
    ])
  }
  const channels = Array.from(byProperty.values(), joinCurves)
  return createClip(world, { name: animation.getName(), channels, duration })
}

/**
 * Reads a document's clips without spawning anything. Call it on a world that loads a snapshot, with the
 * `scene` that was spawned, so that the saved animators find their keys; or tie the clips to entities of
 * your own with `bindClip`. A faulty channel is mended or skipped, with a warning.
 *
 * @throws RangeError if the document has no such `scene`.
 */
export function readGltfClips(
  world: World,
  document: Document,
  options?: GltfOptions,
): { clips: Clip[]; warnings: string[] } {
  const indices = new Map(selectNodes(document, options).map((node, i) => [node, i]))
  const warnings: string[] = []
  const clips = document
    .getRoot()
    .listAnimations()
    .map((animation, i) => {
      const place = describe('Animation', i, animation.getName())
      return within(place, () =>
        readClip(world, document, animation, indices, (text) => warnings.push(`${place}: ${text}`)),
      )
    })
  return { clips, warnings }
}
