import { addEntity } from 'bitecs'
import * as api from 'bitecs-transform'

/** A character that fades between two clips with root motion, morph weights and markers. */
export function buildWalker(world, fade = 1) {
  let parent
  const [eid, armature, hips, face] = [0, 1, 2, 3].map(() => {
    const node = addEntity(world)
    api.addTransform(world, node, { parent, position: [0, 0.5, 0.25] })
    parent = node
    return node
  })
  for (const [i, duration] of [0.07, 0.11].entries()) {
    const times = [0, duration]
    const clip = api.createClip(world, {
      nodes: [armature, hips, face],
      channels: [
        { node: 1, path: 'translation', times, values: [0, 1, 0, 0.1, 1, 0.3] },
        { node: 1, path: 'rotation', times, values: [0, 0, 0, 1, 0, 0.6, 0, 0.8] },
        { node: 2, path: 'weights', times, values: [0, 0.5, 1, 0.25] },
      ],
      markers: [{ time: 0.03, name: 'step' }],
    })
    api.playClip(world, eid, clip, { rootMotion: hips, fade: i * fade })
  }
  return { eid, face }
}
