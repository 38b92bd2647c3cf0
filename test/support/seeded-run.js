import { addComponent, addEntity, createWorld } from 'bitecs'
import { addTransform, createFixedStep, getBackend, installTransforms } from 'bitecs-transform'

/**
 * Runs every kernel on seeded input, and returns the matrices as their bits. The input is written
 * straight into the columns by plain arithmetic, because `Math.sin` may differ between engines.
 */
export function seededRun(backend) {
  let state = 1
  const random = () => {
    state = (state * 48271) % 2147483647
    return state / 2147483647
  }
  const count = 600
  const world = createWorld()
  const { Position, Rotation, Scale, Parent, WorldMatrix, Spin, Joint, Slerp } = installTransforms(world, {
    capacity: count,
    backend,
  })
  const fill = (eid, component, keys, size = 1) => {
    for (const key of keys.split(' ')) component[key][eid] = size * (2 * random() - 1)
  }
  for (let i = 0; i < count; i++) {
    const eid = addEntity(world)
    addTransform(world, eid)
    addComponent(world, eid, [Spin, Joint, Slerp][eid % 3])
    for (const component of [Position, Rotation, Scale])
      fill(eid, component, Object.keys(component).join(' '))
    if (eid % 5 !== 0) Parent.eid[eid] = eid + 1
    fill(eid, Spin, 'x y z', eid % 7 ? 3 : 300)
    Spin.space[eid] = eid % 2
    fill(eid, Joint, 'velocity pointX pointY axisX axisY restX restRotationX', 2)
    fill(eid, Slerp, 'x y z w turnX turnY turnZ')
    Slerp.duration[eid] = 3
    Slerp.easing[eid] = eid % 5
  }
  const loop = createFixedStep(world, { rate: 30 })
  for (let frame = 0; frame < 100; frame++) loop.advance(0.021)
  const bits = (matrices) => Array.from(new Uint32Array(matrices.slice().buffer))
  return { backend: getBackend(world), bits: [...bits(WorldMatrix.data), ...bits(loop.matrices)] }
}
