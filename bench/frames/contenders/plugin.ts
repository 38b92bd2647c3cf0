import { addComponent, addEntity, createWorld, type World } from 'bitecs'
import {
  addJoint,
  addSpin,
  addTransform,
  getWorldMatrixView,
  installTransforms,
  slerpTo,
  updateTransforms,
} from 'bitecs-transform'
import { type Contender, JOINT_VELOCITY, type Scene, TWEEN_SECONDS } from '../scenes'

export function build(
  scene: Scene,
  backend: 'simd' | 'js' = 'simd',
  shared = false,
): Contender & { world: World } {
  const world = createWorld()
  const { Static } = installTransforms(world, { capacity: scene.capacity, backend, shared })
  for (let i = 0; i < scene.entities; i++) addEntity(world)
  for (const { id, parent, position, rotation, axis, target, isStatic } of scene.nodes) {
    addTransform(world, id, { parent: parent || null, position, rotation })
    if (scene.motion === 'spin') addSpin(world, id, axis)
    else if (scene.motion === 'joint')
      addJoint(world, id, { axis, point: position, velocity: JOINT_VELOCITY })
    else slerpTo(world, id, target, { duration: TWEEN_SECONDS })
    if (isStatic) addComponent(world, id, Static)
  }
  return {
    world,
    frame: (dt) => updateTransforms(world, dt),
    worldMatrix: (id) => getWorldMatrixView(world, id),
  }
}
