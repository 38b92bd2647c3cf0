import { removeComponent } from 'bitecs'
import { addRotationChain, setChainAngle } from 'bitecs-transform'

export function chains(run) {
  const { nodes, random } = run
  const createStep = () => ({
    point: random.vector(0.5),
    axis: random.vector(),
    angle: 0,
    velocity: random.next(),
  })

  return {
    edits: {
      chain(node) {
        if (!run.isWhollyFree(node)) return false
        const steps = [createStep(), createStep()]
        node.chain = { axes: random.pick(['fixed', 'follower']), steps }
        addRotationChain(run.world, node.eid, node.chain)
        steps[1].angle = random.between(-3, 3)
        setChainAngle(run.world, node.eid, 1, steps[1].angle)
      },
    },
    driver: (node) => node.chain && 'chain',
    stop(node) {
      removeComponent(run.world, node.eid, run.scene.RotationChain)
      node.chain = null
    },
    step(dt) {
      const steps = nodes.flatMap((node) => (node.chain && !node.paused ? node.chain.steps : []))
      for (const step of steps) step.angle += step.velocity * dt
    },
  }
}
