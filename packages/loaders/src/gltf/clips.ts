import type { Animation, AnimationChannel, Document, Node } from '@gltf-transform/core'
import type { World } from 'bitecs'
import { type Clip, createClip } from '#ecs/features/animation/clip.js'
import type { Channel } from '#ecs/features/animation/keys.js'
import { repairChannel } from '#ecs/features/animation/repair.js'
import { readAccessor } from './accessors.js'
import { describe, type Warn, within } from './places.js'
import { unreadExtensions } from './read.js'
import { type GltfOptions, selectNodes } from './scenes.js'

function whyChannelIsSkipped(channel: AnimationChannel, document: Document): string {
  const path: string | null = channel.getTargetPath()
  if (path !== 'pointer') return `drives ${channel.getTargetNode() ? path : 'no node'}, and is skipped.`
  return unreadExtensions.has(document)
    ? "has a KHR_animation_pointer to something other than a node's pose, and is skipped."
    : 'is skipped, because the reader dropped its KHR_animation_pointer. Read the file with readGltf().'
}

function readClip(
  world: World,
  document: Document,
  animation: Animation,
  indices: Map<Node, number>,
  warn: Warn,
): Clip {
  const drivers = new Map<string, { index: number; channel: Channel }>()
  // Skipped channels count too, so that the clip keeps in step with whatever plays them.
  let duration = 0
  const extendTo = (time: number): void => {
    if (time > duration && time < Infinity) duration = time
  }
  for (const [index, source] of animation.listChannels().entries()) {
    const [path, target, sampler] = [source.getTargetPath(), source.getTargetNode(), source.getSampler()]
    const times = readAccessor(sampler?.getInput())
    extendTo(times[times.length - 1])
    const node = target ? indices.get(target) : undefined
    const isInOtherScene = target && node === undefined
    if (isInOtherScene) continue
    if (node === undefined || (path !== 'translation' && path !== 'rotation' && path !== 'scale')) {
      warn(`channel ${index} ${whyChannelIsSkipped(source, document)}`)
      continue
    }
    for (const time of times) extendTo(time)
    const channel = repairChannel(
      {
        node,
        path,
        times,
        values: readAccessor(sampler?.getOutput()),
        interpolation: sampler?.getInterpolation(),
      },
      path === 'rotation' ? 4 : 3,
      (text) => warn(`channel ${index} ${text}`),
    )
    if (!channel) continue
    const earlier = drivers.get(`${node} ${path}`)
    if (earlier)
      warn(`channel ${earlier.index} is skipped, because channel ${index} drives the same ${path}.`)
    drivers.set(`${node} ${path}`, { index, channel })
  }
  const channels = Array.from(drivers.values(), ({ channel }) => channel)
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
