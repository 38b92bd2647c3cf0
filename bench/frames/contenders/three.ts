import { Object3D, Vector3 } from 'three'
import type { Contender, Scene } from '../scenes'

export function build({ nodes }: Scene): Contender {
  const objects = [new Object3D()]
  objects[0].matrixAutoUpdate = false
  for (const { id, parent, position, rotation } of nodes) {
    objects[id] = new Object3D()
    objects[id].position.fromArray(position)
    objects[id].quaternion.fromArray(rotation)
    objects[parent].add(objects[id])
  }
  const spinners = nodes.map(({ id, axis }) => ({
    object: objects[id],
    axis: new Vector3(...axis),
    speed: 1,
  }))
  return {
    frame(dt) {
      for (const { object, axis, speed } of spinners) object.rotateOnAxis(axis, speed * dt)
      objects[0].updateMatrixWorld()
    },
    worldMatrix: (id) => objects[id].matrixWorld.elements,
  }
}
