import type { Animation, Document, Node } from '@gltf-transform/core'
import type { World } from 'bitecs'
import { type Clip, createClip } from '#ecs/animation/clip.js'
import type { Channel } from '#ecs/animation/keys.js'
import { readAccessor } from './accessors.js'

export function describe(kind: string, index: number, name: string): string {
  return name ? `${kind} ${index} ("${name}")` : `${kind} ${index}`
}

/** Puts the place in the file before the message of an error that `read` throws. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read()
  } catch (cause) {
    throw new RangeError(`${place}: ${(cause as Error).message}`, { cause })
  }
}

function checkDocument(document: Document): void {
  if (typeof document?.getRoot !== 'function')
    throw new TypeError(
      '`document` must be a glTF-Transform Document, such as `await io.readBinary(bytes)` gives.',
    )
}

function readClip(
  world: World,
  animation: Animation,
  indices: Map<Node | null, number>,
  warn: (text: string) => void,
): Clip {
  const channels: Channel[] = []
  let duration = 0
  for (const [i, channel] of animation.listChannels().entries()) {
    const [path, node, sampler] = [
      channel.getTargetPath(),
      indices.get(channel.getTargetNode()),
      channel.getSampler(),
    ]
    const times = readAccessor(sampler?.getInput())
    // Skipped channels count too, so that the clip keeps in step with whatever plays them.
    if (times[times.length - 1] > duration) duration = times[times.length - 1]
    if (node !== undefined && (path === 'translation' || path === 'rotation' || path === 'scale')) {
      channels.push({
        node,
        path,
        times,
        values: readAccessor(sampler?.getOutput()),
        interpolation: sampler?.getInterpolation(),
      })
    } else warn(`channel ${i} drives ${node === undefined ? 'no node' : path}, and is skipped.`)
  }
  return createClip(world, { name: animation.getName(), channels, duration })
}

/**
 * Reads a document's clips without spawning anything. Call it on a world that loads a snapshot, so that
 * the saved animators find their keys; or tie the clips to entities of your own with `bindClip`.
 *
 * @throws RangeError if a clip has unsorted times or mismatched lengths.
 */
export function readGltfClips(world: World, document: Document): { clips: Clip[]; warnings: string[] } {
  checkDocument(document)
  const indices = new Map<Node | null, number>(
    document
      .getRoot()
      .listNodes()
      .map((node, i) => [node, i]),
  )
  const warnings: string[] = []
  const clips = document
    .getRoot()
    .listAnimations()
    .map((animation, i) => {
      const place = describe('Animation', i, animation.getName())
      return within(place, () =>
        readClip(world, animation, indices, (text) => warnings.push(`${place}: ${text}`)),
      )
    })
  return { clips, warnings }
}
