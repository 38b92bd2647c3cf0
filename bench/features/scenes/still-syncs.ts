import { addEntity, createWorld } from 'bitecs'
import { addSpin, addTransform, installTransforms, trackMoved, updateTransforms } from 'bitecs-transform'
import { createThreeSync } from 'bitecs-transform/three'
import { Object3D } from 'three'
import type { Entrant, FeatureScenes } from '../scene'

const COUNT = 100_000

function syncObjects(isTracked: boolean): Entrant {
  const world = createWorld()
  installTransforms(world, { capacity: COUNT })
  if (isTracked) trackMoved(world)
  const sync = createThreeSync(world)
  const objects = Array.from({ length: COUNT }, (_, i) => {
    const eid = addEntity(world)
    addTransform(world, eid, { position: [i % 100, 0, 0] })
    if (i % 100 === 0) addSpin(world, eid, [0, 0, 1])
    return sync.add(eid, new Object3D())
  })
  return {
    frame(dt) {
      updateTransforms(world, dt)
      sync.update()
    },
    results: () => objects.slice(0, 201).flatMap(({ matrixWorld }) => matrixWorld.elements),
  }
}

export const STILL_SYNCS: FeatureScenes = {
  'still-sync': {
    title: '100,000 synced three.js objects, of which 1% move, with `trackMoved`',
    ours: () => syncObjects(true),
    rival: 'the same without it',
    theirs: () => syncObjects(false),
  },
}
