/** A save and a load, after which the run goes on in the loaded world. */
import { addEntity, Prefab, removeEntity } from 'bitecs'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { getSnapshotComponents } from 'bitecs-transform'
import { loadScene, saveScene } from 'bitecs-transform/serialization'

const buffer = new ArrayBuffer(1 << 20)

export function saving(run) {
  const { nodes, random } = run
  const listComponents = () => [
    Prefab,
    ...getSnapshotComponents(run.world),
    run.scene.PerFrame,
    run.scene.PositionTween,
    run.scene.RotationTween,
    run.scene.ScaleTween,
    run.scene.AccelerationLimit,
    run.scene.JointMovePlan,
    run.scene.LookAtWeight,
    run.scene.TwoBoneIk,
    run.scene.Follow,
    run.scene.TargetSpaceOffset,
    ...['ClipSettings', 'AnimationLayers', 'MorphWeights', 'MorphPlayer', 'RootMotion'].map(
      (name) => run.scene[name],
    ),
  ]

  /** So that the loaded entities get other ids, in another order. */
  function shuffleFreeIds() {
    const ids = Array.from({ length: 40 }, () => addEntity(run.world))
    while (ids.length > 0) removeEntity(run.world, ids.splice(random.between(0, ids.length), 1)[0])
  }

  function reload(save, load) {
    if (random.chance(0.75)) return false
    const saved = save(run.world)
    run.open()
    shuffleFreeIds()
    const ids = load(run.world, saved)
    for (const node of nodes) node.eid = ids.get(node.eid)
    run.emit('loaded', ids)
  }

  return {
    editsBetweenFrames: {
      saveAndLoad: () => reload(saveScene, loadScene),
      snapshotAndLoad: () =>
        reload(
          (world) => createSnapshotSerializer(world, listComponents(), buffer)(),
          (world, saved) => createSnapshotDeserializer(world, listComponents())(saved),
        ),
    },
  }
}
