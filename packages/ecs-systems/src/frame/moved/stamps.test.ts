import { removeEntity } from 'bitecs'
import { trackMoved } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { describeSetups } from '#testing/scene.js'
import { sceneOf } from '../../scene/state/scene.js'
import { movedSince } from './stamps.js'

describeSetups('movedSince', (createScene) => {
  it('stamps each matrix with the propagation that last changed it, or that follows its removal', () => {
    const { world, spawn, update, Position } = createScene()
    const [, pushed, gone] = [spawn(), spawn(), spawn()]
    expect(movedSince(sceneOf(world))).toBeUndefined()
    trackMoved(world)
    const tracker = movedSince(sceneOf(world))
    update()
    Position.y[pushed] = 1
    update()
    update()
    removeEntity(world, gone)
    expect([tracker.update, tracker.groupStamps[0], ...tracker.stamps.subarray(1, 4)]).toEqual([
      3, 4, 1, 2, 4,
    ])
  })
})
