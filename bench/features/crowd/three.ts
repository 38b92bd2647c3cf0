import {
  AnimationClip,
  AnimationMixer,
  Bone,
  Interpolant,
  InterpolateDiscrete,
  InterpolateLinear,
  Matrix4,
  Object3D,
  QuaternionKeyframeTrack,
  Skeleton,
  VectorKeyframeTrack,
} from 'three'
import type { Entrant } from '../scene'
import {
  BONES,
  type CrowdOptions,
  createTracks,
  FADE_SECONDS,
  pickBones,
  SKELETON_COUNT,
  startTime,
} from './rig'

/** glTF's `CUBICSPLINE`. three.js keeps its own inside `GLTFLoader`, and plugs it in the same way. */
class HermiteInterpolant extends Interpolant {
  tangents = new Float32Array()

  override interpolate_(next: number, start: number, time: number, end: number): Interpolant['resultBuffer'] {
    const { resultBuffer: out, sampleValues: values, valueSize: size, tangents } = this
    const t = (time - start) / (end - start)
    const share = t * t * (3 - 2 * t)
    const leaving = (end - start) * t * (1 - t) * (1 - t)
    const arriving = (end - start) * t * t * (t - 1)
    let squared = 0
    for (let i = 0, to = size * next, from = to - size; i < size; i++, from++, to++) {
      out[i] =
        (1 - share) * values[from] + share * values[to] + leaving * tangents[from] + arriving * tangents[to]
      squared += out[i] * out[i]
    }
    if (size === 4) for (let i = 0, scale = 1 / Math.sqrt(squared); i < 4; i++) out[i] *= scale
    return out
  }
}

export function buildClip(seed: number, options: CrowdOptions): AnimationClip {
  const mode = options.interpolation === 'STEP' ? InterpolateDiscrete : InterpolateLinear
  const tracks = createTracks(seed, options).map(({ node, path, times, values, tangents }) => {
    const track =
      path === 'rotation'
        ? new QuaternionKeyframeTrack(`bone${node}.quaternion`, times, values.flat(), mode)
        : new VectorKeyframeTrack(`bone${node}.position`, times, values.flat(), mode)
    if (options.interpolation !== 'CUBICSPLINE') return track
    const shared = { tangents: new Float32Array(tangents.flat()) }
    const createInterpolant = (): Interpolant =>
      Object.assign(new HermiteInterpolant(track.times, track.values, track.getValueSize()), shared)
    return Object.assign(track, { createInterpolant })
  })
  return new AnimationClip(`clip${seed}`, -1, tracks)
}

export function addBones(root: Object3D): Bone[] {
  const bones = BONES.map((_, bone) => Object.assign(new Bone(), { name: `bone${bone}` }))
  for (const [bone, { parent }] of BONES.entries()) (bones[parent] ?? root).add(bones[bone])
  return bones
}

export function buildCrowd(options: CrowdOptions): Entrant {
  const clips = (options.fading ? [11, 12] : [11]).map((seed) => buildClip(seed, options))
  const scene = new Object3D()
  scene.matrixAutoUpdate = false
  const inverseBinds = BONES.map((bone) => new Matrix4().fromArray(bone.inverseBind))
  const mixers: AnimationMixer[] = []
  const skeletons = Array.from({ length: SKELETON_COUNT }, (_, i) => {
    const bones = addBones(scene)
    mixers.push(new AnimationMixer(bones[0]))
    const [first, second] = clips.map((clip, n) =>
      Object.assign(mixers[i].clipAction(clip).play(), { time: startTime(i, n) }),
    )
    if (second) {
      second.crossFadeFrom(first, FADE_SECONDS, false)
      mixers[i].update(FADE_SECONDS / 2)
    }
    return new Skeleton(bones, inverseBinds)
  })
  return {
    frame(dt) {
      for (const mixer of mixers) mixer.update(dt)
      scene.updateMatrixWorld()
      if (options.fading) for (const skeleton of skeletons) skeleton.update()
    },
    results: () =>
      pickBones((i, bone) =>
        options.fading
          ? (skeletons[i].boneMatrices?.subarray(16 * bone, 16 * bone + 16) ?? [])
          : skeletons[i].bones[bone].matrixWorld.elements,
      ),
  }
}
