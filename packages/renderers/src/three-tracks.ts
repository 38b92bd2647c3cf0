/** Turns the tracks of a three.js clip into channels. */
import {
  AdditiveAnimationBlendMode,
  type AnimationClip,
  InterpolateDiscrete,
  InterpolateLinear,
  InterpolateSmooth,
  type KeyframeTrack,
  type Mesh,
  type Object3D,
  PropertyBinding,
  type SkinnedMesh,
} from 'three'
import {
  joinCurves,
  replaces,
  type Target,
  type TargetedCurve,
} from '#ecs/features/animation/keys/join-curves.js'
import type { Channel } from '#ecs/features/animation/keys/keys.js'
import { repairChannel, type Warn } from '#ecs/features/animation/keys/repair.js'
import { smoothCurve } from './three-smooth.js'

const PATHS = new Map<string, Channel['path']>([
  ['position', 'translation'],
  ['quaternion', 'rotation'],
  ['scale', 'scale'],
  ['morphTargetInfluences', 'weights'],
])

function parseName(name: string): ReturnType<typeof PropertyBinding.parseTrackName> | undefined {
  try {
    return PropertyBinding.parseTrackName(name)
  } catch {
    return undefined
  }
}

/** A track such as `.bones[hip]` is written for the mesh, so on any other object it means the first mesh inside. */
function findBone(owner: Object3D, nameOrIndex: string): Object3D | undefined {
  const mesh = owner.getObjectByProperty('isSkinnedMesh', true) as SkinnedMesh | undefined
  return mesh?.skeleton?.getBoneByName(nameOrIndex) ?? mesh?.skeleton?.bones[Number(nameOrIndex)]
}

function readRest(object: Object3D, property: string): readonly number[] {
  if (property === 'morphTargetInfluences') return Array.from((object as Mesh).morphTargetInfluences ?? [])
  return object[property as 'position' | 'quaternion' | 'scale'].toArray()
}

function findColumn(object: Object3D, property: string, index: string): number {
  if (property !== 'morphTargetInfluences') return ['x', 'y', 'z'].indexOf(index)
  const names = (object as Mesh).morphTargetDictionary ?? {}
  return Object.hasOwn(names, index) ? names[index] : Number(index)
}

/** The target, or why there is none. */
function findTarget(objects: readonly Object3D[], trackName: string): Target | string {
  const parsed = parseName(trackName)
  if (!parsed) return 'names no property'
  const { nodeName, objectName, objectIndex, propertyName, propertyIndex } = parsed
  const owner = PropertyBinding.findNode(objects[0], nodeName) as Object3D | null
  const object = owner && objectName === 'bones' ? findBone(owner, objectIndex) : owner
  const node = object ? objects.indexOf(object) : -1
  if (!object || node < 0) return 'names no node of the model'
  const path = objectName === undefined || objectName === 'bones' ? PATHS.get(propertyName) : undefined
  if (!path || (path === 'rotation' && propertyIndex !== undefined))
    return 'drives no position, quaternion, scale or morph weight'
  const rest = readRest(object, propertyName)
  if (rest.length === 0) return 'names a node that has no morph targets'
  if (propertyIndex === undefined) return { node, path, rest, column: undefined }
  const column = findColumn(object, propertyName, propertyIndex)
  return column in rest ? { node, path, rest, column } : `names "${propertyIndex}", which the node lacks`
}

function readInterpolation(track: KeyframeTrack, warn: Warn): Channel['interpolation'] {
  const { createInterpolant } = track as unknown as { createInterpolant?: Record<string, unknown> }
  if (createInterpolant?.isInterpolantFactoryMethodGLTFCubicSpline) return 'CUBICSPLINE'
  const mode = track.getInterpolation()
  if (mode === InterpolateDiscrete) return 'STEP'
  if (mode !== InterpolateLinear && mode !== InterpolateSmooth)
    warn('has an interpolation that clips lack, and is read as linear.')
  return 'LINEAR'
}

function readCurve(
  objects: readonly Object3D[],
  track: KeyframeTrack,
  warn: Warn,
): TargetedCurve | undefined {
  const target = findTarget(objects, track.name)
  if (typeof target === 'string') {
    warn(`${target}, and is skipped.`)
    return undefined
  }
  const { node, path, rest, column } = target
  if (path !== 'translation' && objects[node].pivot) warn("ignores its node's pivot.")
  const size = column === undefined ? rest.length : 1
  const { times, values } = track
  const interpolation = readInterpolation(track, warn)
  const curve = repairChannel({ node, path, times, values, interpolation }, size, warn)
  if (!curve) return undefined
  const isSmooth = track.getInterpolation() === InterpolateSmooth
  return { ...target, curve: isSmooth ? smoothCurve(curve, size) : curve }
}

/**
 * The channels of a clip, whose `node` is an index into `objects`: a model's root, and then all inside it.
 * A track that cannot be played is mended or skipped, with a warning.
 */
export function convertTracks(objects: readonly Object3D[], clip: AnimationClip, warn: Warn): Channel[] {
  if (clip.blendMode === AdditiveAnimationBlendMode)
    warn('it holds differences, not poses. Play the clip that it was made from on an additive layer.')
  const byProperty = new Map<string, TargetedCurve[]>()
  for (const track of clip.tracks) {
    const warnOfTrack: Warn = (text) => warn(`track "${track.name}" ${text}`)
    const curve = readCurve(objects, track, warnOfTrack)
    if (!curve) continue
    const property = `${curve.node} ${curve.path}`
    const earlier = byProperty.get(property) ?? []
    if (earlier.some((other) => replaces(curve, other)))
      warnOfTrack('replaces an earlier track on the same property.')
    byProperty.set(property, [...earlier, curve])
  }
  return Array.from(byProperty.values(), joinCurves)
}
