import {
  AnimationClip,
  AnimationMixer,
  Bone,
  Object3D,
  QuaternionKeyframeTrack,
  VectorKeyframeTrack,
} from 'three'
import { type Crowd, RIG, SKELETONS, startTime } from './rig'

export function build(): Crowd {
  const tracks = RIG.flatMap(({ times, translations, rotations }, bone) => [
    new VectorKeyframeTrack(`bone${bone}.position`, times, translations),
    new QuaternionKeyframeTrack(`bone${bone}.quaternion`, times, rotations),
  ])
  const clip = new AnimationClip('walk', -1, tracks)
  const scene = new Object3D()
  scene.matrixAutoUpdate = false
  const mixers: AnimationMixer[] = []
  const skeletons = Array.from({ length: SKELETONS }, (_, i) => {
    const bones = RIG.map((_, bone) => Object.assign(new Bone(), { name: `bone${bone}` }))
    for (const [bone, { parent }] of RIG.entries()) (bones[parent] ?? scene).add(bones[bone])
    mixers.push(new AnimationMixer(bones[0]))
    mixers[i].clipAction(clip).play().time = startTime(i)
    return bones
  })
  return {
    frame(dt) {
      for (const mixer of mixers) mixer.update(dt)
      scene.updateMatrixWorld()
    },
    worldMatrix: (skeleton, bone) => skeletons[skeleton][bone].matrixWorld.elements,
  }
}
