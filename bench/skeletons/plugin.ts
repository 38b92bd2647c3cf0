import { addEntity, createWorld, type EntityId } from 'bitecs'
import {
  addTransform,
  bindClip,
  type Channel,
  createClip,
  getWorldMatrixView,
  installTransforms,
  playClip,
  updateTransforms,
} from 'bitecs-transform'
import { BONES, type Crowd, RIG, SKELETONS, startTime } from './rig'

export function build(): Crowd {
  const world = createWorld()
  installTransforms(world, { capacity: SKELETONS * BONES })
  const channels = RIG.flatMap(({ times, translations, rotations }, node): Channel[] => [
    { node, path: 'translation', times, values: translations },
    { node, path: 'rotation', times, values: rotations },
  ])
  const clip = createClip(world, { channels })
  const skeletons = Array.from({ length: SKELETONS }, (_, i) => {
    const bones: EntityId[] = RIG.map(() => addEntity(world))
    for (const [bone, { parent }] of RIG.entries())
      addTransform(world, bones[bone], { parent: bones[parent] })
    playClip(world, bones[0], bindClip(world, clip, bones), { time: startTime(i) })
    return bones
  })
  return {
    frame: (dt) => updateTransforms(world, dt),
    worldMatrix: (skeleton, bone) => getWorldMatrixView(world, skeletons[skeleton][bone]),
  }
}
