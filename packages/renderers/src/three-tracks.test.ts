import { applyClip, freeClip, getRotation } from 'bitecs-transform'
import {
  AnimationClip,
  AnimationMixer,
  AnimationUtils,
  InterpolateDiscrete,
  InterpolateLinear,
  InterpolateSmooth,
  LoopOnce,
  NumberKeyframeTrack,
  VectorKeyframeTrack,
} from 'three'
import { expect, it, onTestFinished, vi } from 'vitest'
import { writeCharacter } from '#testing/character.js'
import { expectClose } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'
import { parseGlb, readSurface } from '#testing/three-reference.js'
import { createThreeSync, spawnThree } from './three.js'

const bytes = await writeCharacter()
const MODES = { linear: InterpolateLinear, discrete: InterpolateDiscrete, smooth: InterpolateSmooth }
const vector = (name, mode?) =>
  new VectorKeyframeTrack(name, [0, 0.5, 1.25, 2], [1, 1, 1, 2, 1, 3, 0.5, 2, 1, 3, 2, 2], mode)
const MORPHS = 'features.morphTargetInfluences'

function spawnWith(scene, animations) {
  const { world, update } = createScene({ precision: 'f64' })
  const sync = createThreeSync(world)
  const spawn = () => spawnThree(world, { scene, animations }, { sync })
  return { world, update, sync, spawn }
}

function watchConsole() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  return warn
}

/** Holds our copy to the original under `AnimationMixer`, on a single run or on a later turn of a loop. */
async function expectAsMixer(createTracks, { loops = false, pickRoot = (scene) => scene } = {}) {
  const scene = pickRoot((await parseGlb(bytes)).scene)
  const clip = new AnimationClip('test', 2, createTracks(scene))
  const { world, update, sync, spawn } = spawnWith(scene, [clip])
  const { object, clips, warnings } = spawn()
  expect(warnings).toEqual([])
  const mixer = new AnimationMixer(scene)
  const action = mixer.clipAction(clip).play()
  if (loops) mixer.update(2)
  else action.setLoop(LoopOnce)
  for (let time = 1 / 16; time < 2; time += 1 / 16) {
    applyClip(world, clips.get('test'), time)
    update()
    sync.update()
    mixer.update(1 / 16)
    const [ours, theirs] = [readSurface(object), readSurface(scene)]
    expectClose(ours.vertices, theirs.vertices, 2e-6, `at ${time}`)
    expectClose(ours.weights, theirs.weights, 3e-7, `at ${time}`)
  }
}

it.each(Object.entries(MODES))('plays %s tracks', (_name, mode) =>
  expectAsMixer(() => [
    vector('hips.position', mode),
    vector('legL.scale', mode),
    new NumberKeyframeTrack(MORPHS, [0.25, 1, 1.5], [0, 1, 1, 0.5, 0.25, 0], mode),
  ]),
)

it('plays a closed smooth track as a loop', () =>
  expectAsMixer(
    () => [
      new VectorKeyframeTrack('hips.position', [0, 0.5, 2], [0, 1, 0, 1, 3, 2, 0, 1, 0], InterpolateSmooth),
    ],
    { loops: true },
  ))

const PAIRS = Object.keys(MODES).flatMap((first) => Object.keys(MODES).map((second) => [first, second]))
it.each(PAIRS)('joins a %s and a %s track on single numbers', (first, second) =>
  expectAsMixer(() => [
    new NumberKeyframeTrack(`${MORPHS}[smile]`, [0, 0.75, 1.5], [0, 1, 0.25], MODES[first]),
    new NumberKeyframeTrack(`${MORPHS}[1]`, [0.25, 0.75, 1, 1.75], [1, 0, 0.5, 2], MODES[second]),
    new NumberKeyframeTrack('features_1.morphTargetInfluences[frown]', [0, 2], [1, 0], MODES[first]),
    new NumberKeyframeTrack('hips.position[x]', [0, 1], [1, 2], MODES[first]),
    new NumberKeyframeTrack('hips.position[z]', [0.5], [3], MODES[second]),
  ]),
)

it('finds nodes by uuid, as bones, as the root, and by a name that two have', () =>
  expectAsMixer((scene) => {
    scene.getObjectByName('features_1').name = 'features'
    return [
      vector(`${scene.getObjectByName('face').uuid}.scale`),
      vector('limbs.bones[legR].position'),
      vector('limbs.bones[1].position'),
      vector('.position'),
      vector('features.position'),
    ]
  }))

it('plays the bones of a model that is a skinned mesh', () =>
  expectAsMixer(() => [vector('.bones[hips].position')], {
    pickRoot: (scene) => scene.getObjectByName('limbs').removeFromParent().add(scene.getObjectByName('hips')),
  }))

it.each([
  [vector('tail.position'), /names no node/],
  [vector('limbs.bones[tail].position'), /names no node/],
  [vector('limbs.material.color'), /drives no position/],
  [vector('hips.rotation'), /drives no position/],
  [vector('hips.constructor'), /drives no position/],
  [vector('hips'), /names no property/],
  [vector('hips.morphTargetInfluences'), /no morph targets/],
  [vector(`${MORPHS}[wink]`), /"wink", which the node lacks/],
  [vector(MORPHS), /12 numbers where its 4 times need 8/],
  [new VectorKeyframeTrack('face.scale', [0], [1, Number.NaN, 1]), /loses 1 of its 1 keys/],
  [vector('hips.position'), /replaces an earlier track/],
])('warns once of a track that it cannot play, and plays the rest: %#', async (track, message) => {
  const warn = watchConsole()
  const { scene } = await parseGlb(bytes)
  const clip = new AnimationClip('test', 2, [vector('hips.position'), track])
  const { world, update, sync, spawn } = spawnWith(scene, [clip])
  spawn()
  const { object, clips, warnings } = spawn()
  expect(warnings).toEqual([expect.stringMatching(message)])
  expect(warn.mock.calls).toEqual([[`spawnThree: ${warnings[0]}`]])
  applyClip(world, clips.get('test'), 0.5)
  update()
  sync.update()
  expect(object.getObjectByName('hips').matrixWorld.elements.slice(12, 15)).toEqual([2, 1, 3])
})

it('warns of a clip that was made additive', async () => {
  watchConsole()
  const { scene, animations } = await parseGlb(bytes)
  const { warnings } = spawnWith(scene, [AnimationUtils.makeClipAdditive(animations[0])]).spawn()
  expect(warnings).toEqual([expect.stringContaining('additive layer')])
})

it('loses no clip to its name', async () => {
  const { scene } = await parseGlb(bytes)
  const animations = ['Walk', 'Walk', '', 'Walk_1'].map((name, i) => new AnimationClip(name, i + 1, []))
  const { clips } = spawnWith(scene, animations).spawn()
  expect(Array.from(clips, ([name, { duration }]) => `${name} ${duration}`)).toEqual([
    'Walk 1',
    'Walk_2 2',
    'animation_2 3',
    'Walk_1 4',
  ])
})

it('reads the keys once for all copies, and again when the clip is edited', async () => {
  const { scene } = await parseGlb(bytes)
  const clip = new AnimationClip('test', 2, [vector('hips.position')])
  let reads = 0
  clip.tracks[0].values = new Proxy(Array.from(clip.tracks[0].values), {
    get(values, key) {
      reads++
      return values[key]
    },
  })
  const { spawn } = spawnWith(scene, [clip])
  const { keys } = spawn().clips.get('test')
  expect(reads).toBeGreaterThan(0)
  reads = 0
  expect(spawn().clips.get('test').keys).toBe(keys)
  expect(reads).toBe(0)
  clip.tracks.push(vector('face.scale'))
  expect(spawn().clips.get('test').keys).not.toBe(keys)
})

it('spawns again after a clip was freed', async () => {
  const { scene, animations } = await parseGlb(bytes)
  const { world, spawn } = spawnWith(scene, animations)
  freeClip(world, spawn().clips.get('Walk'))
  const { clips, nodes } = spawn()
  applyClip(world, clips.get('Walk'), 0.5)
  expectClose(getRotation([], world, nodes.get('legL')), [0, 0, -0.28, 0.96], 1e-7)
})
