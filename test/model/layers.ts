/**
 * Blends and layers, on a puppet outside the model's nodes: a chain of bones, of which the last may go at any time.
 * Clips move a bone along x and turn it about z by the same number, so that every kind of mixing is linear in it.
 */
import { removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { expectClose, expectRotation, turn, Z } from '#testing/numbers.js'

const BONES = [0, 1, 2, 3, 4]
const REST = 0.1

const mix = (from, to, share) => from + share * (to - from)
const shareOf = ({ elapsed, fade }) => Math.min(elapsed / fade, 1)

export function layers(run) {
  const { random, tolerance } = run
  let puppet = null

  function blendClips({ clips, weights, phases }, { additive, firstBone }, bone, below) {
    const sum = weights.reduce((a, b) => a + b, 0)
    if (sum === 0 || bone < firstBone) return below
    return clips.reduce((total, { ends }, i) => {
      const value = ends[bone] ? mix(...ends[bone], phases[i]) - (additive ? ends[bone][0] : 0) : below
      return total + (weights[i] / sum) * value
    }, 0)
  }

  function applyLayer(pose, layer, bone) {
    const below = layer.additive ? 0 : pose
    const own = layer.plays.reduce(
      (old, play) => mix(old, blendClips(play, layer, bone, below), shareOf(play)),
      below,
    )
    return layer.additive ? pose + layer.weight * own : mix(pose, own, layer.weight)
  }

  const mixes = run.promise('layers and blends give the weighted pose', ({ bones, stack }) => {
    for (const [bone, eid] of bones.entries()) {
      const value = stack.reduce((pose, layer) => applyLayer(pose, layer, bone), REST)
      expectClose(api.getPosition([], run.world, eid), [value, 0, 0], tolerance)
      expectRotation(api.getRotation([], run.world, eid), turn(Z, value), tolerance)
    }
  })

  function createClip({ ends, duration }, nodes) {
    const times = [0, duration]
    const channels = ends.flatMap((pair, node) =>
      pair
        ? [
            { node, path: 'translation', times, values: pair.flatMap((x) => [x, 0, 0]) },
            { node, path: 'rotation', times, values: pair.flatMap((x) => [...turn(Z, x)]) },
          ]
        : [],
    )
    return api.createClip(run.world, { nodes, channels, duration })
  }

  function createPuppet() {
    const eid = run.scene.spawn()
    const bones = []
    for (const _ of BONES)
      bones.push(
        run.scene.spawn({ parent: bones.at(-1) ?? eid, position: [REST, 0, 0], rotation: turn(Z, REST) }),
      )
    return { eid, bones, stack: [{ weight: 1, firstBone: 0, plays: [] }] }
  }

  /** An edit of a random layer. */
  const onLayer = (edit) => () => {
    puppet ??= createPuppet()
    const layer = random.pick(puppet.stack)
    return edit(puppet, layer, puppet.stack.indexOf(layer))
  }

  const randomWeights = (clips) => clips.map(() => (random.chance(0.3) ? 0 : random.between(0, 2)))

  function push(layer, play) {
    layer.plays =
      play.fade > 0
        ? [...layer.plays.filter(({ elapsed }) => elapsed > 0), { ...play, elapsed: 0 }]
        : [{ ...play, fade: 1, elapsed: 1 }]
  }

  function advance(play, dt) {
    const { clips, weights, phases, sync } = play
    const counts = weights.some(Boolean) ? weights : weights.map(() => 1)
    const cycle =
      clips.reduce((sum, { duration }, i) => sum + counts[i] * duration, 0) /
      counts.reduce((a, b) => a + b, 0)
    play.phases = clips.map(({ duration }, i) => (phases[i] + dt / (sync ? cycle : duration)) % 1)
    play.elapsed += dt
  }

  return {
    edits: {
      playOnLayer: onLayer(({ eid, bones }, layer, index) => {
        // In a longer chain of fades the plugin may drop a share that the model would keep.
        if (layer.plays.length > 2) return false
        const pair = () => [random.between(-0.3, 0.3), random.between(-0.3, 0.3)]
        const clips = Array.from({ length: random.pick([1, 2, 3]) }, () => ({
          duration: random.between(0.5, 2),
          ends: bones.map(() => random.chance(0.7) && pair()),
        }))
        const options = {
          weights: randomWeights(clips),
          sync: random.chance(0.5),
          fade: random.pick([0, 0.25, 2]),
        }
        const bound = clips.map((clip) => createClip(clip, bones))
        api.playBlend(run.world, eid, bound, { ...options, layer: index })
        push(layer, { ...options, clips, phases: clips.map(() => 0) })
      }),
      changeLayers: onLayer(({ eid, bones, stack }, layer, index) => {
        const newest = layer.plays.at(-1)
        const choice = random.between(0, 1)
        if (choice < 0.3 && stack.length < 4) {
          const added = {
            additive: random.chance(0.5),
            weight: 1,
            firstBone: random.pick([0, 1, 2]),
            plays: [],
          }
          api.addLayer(run.world, eid, { ...added, mask: [bones[added.firstBone]] })
          stack.push(added)
        } else if (choice < 0.4 && stack.length > 1) {
          stack.pop()
          api.removeLayer(run.world, eid, stack.length)
        } else if (choice < 0.45 && bones.length > 3) removeEntity(run.world, bones.pop())
        else if (choice < 0.65 || !newest?.clips.length) {
          layer.weight = random.pick([0, 1, random.between(0, 1)])
          api.setLayerWeight(run.world, eid, index, layer.weight)
        } else if (choice < 0.85) {
          newest.weights = randomWeights(newest.clips)
          api.setBlendWeights(run.world, eid, newest.weights, index)
        } else {
          const fade = layer.plays.length > 2 ? 0 : random.pick([0, 1])
          api.stopClip(run.world, eid, { layer: index, fade })
          push(layer, { fade, clips: [], weights: [], phases: [] })
        }
      }),
    },
    loaded(ids) {
      if (!puppet) return
      Object.assign(puppet, { eid: ids.get(puppet.eid), bones: puppet.bones.map((eid) => ids.get(eid)) })
      for (const { plays } of puppet.stack)
        for (const clip of plays.flatMap(({ clips }) => clips)) createClip(clip)
    },
    step(dt) {
      for (const layer of puppet?.stack ?? []) {
        for (const play of layer.plays) advance(play, dt)
        layer.plays = layer.plays.slice(
          Math.max(
            layer.plays.findLastIndex((play) => shareOf(play) === 1),
            0,
          ),
        )
      }
    },
    checkUpdate: () => puppet && mixes(puppet),
  }
}
