/** Prints the bytes that a crowd's update allocates, for the install options that it is given. */
import { createWorld } from 'bitecs'
import { installTransforms, playClip, updateTransforms } from 'bitecs-transform'
import { createCrowd } from 'bitecs-transform/three'
import * as three from 'three'
import { createModel, POSES } from '../support/crowd-model.js'
import { bytesPerCall } from './bytes-per-call.js'

const world = createWorld()
installTransforms(world, { capacity: 100, ...JSON.parse(process.argv[2]) })
const crowd = createCrowd(world, createModel(three), { capacity: 10 })
for (const { time, ...pose } of POSES) {
  const { root, clips } = crowd.add(pose)
  playClip(world, root, clips.get('sway'), { time })
}
updateTransforms(world, 0.01)

console.log(
  bytesPerCall((count) => {
    for (let i = 0; i < count; i++) crowd.update()
  }, 1000),
)
