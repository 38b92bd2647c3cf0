import { GraphNode, Quat, Vec3 } from 'playcanvas'
import type { Contender, Scene } from '../scenes'

const DEGREES = 180 / Math.PI

export function build({ nodes }: Scene): Contender {
  const graph = [new GraphNode()]
  for (const { id, parent, position, rotation } of nodes) {
    graph[id] = new GraphNode()
    graph[id].setLocalPosition(new Vec3(position))
    graph[id].setLocalRotation(new Quat(rotation))
    graph[parent].addChild(graph[id])
  }
  const spinners = nodes.map(({ id, axis }) => ({ node: graph[id], axis: new Vec3(axis), speed: DEGREES }))
  const step = new Quat()
  return {
    frame(dt) {
      for (const { node, axis, speed } of spinners) {
        node.setLocalRotation(step.mul2(node.getLocalRotation(), step.setFromAxisAngle(axis, speed * dt)))
      }
      graph[0].syncHierarchy()
    },
    worldMatrix: (id) => graph[id].getWorldTransform().data,
  }
}
