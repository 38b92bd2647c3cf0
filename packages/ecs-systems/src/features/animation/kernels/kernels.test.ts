import { addComponent, addPrefab, removeEntity, setComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4, quat } from 'gl-matrix'
import { expect, it } from 'vitest'
import { sceneOf } from '#ecs/scene/state/scene.js'
import { heapOf } from '#ecs/storage/heap.js'
import { createRandom, expectClose, expectRotation, IDENTITY, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { reload } from '#testing/reload.js'
import { createScene, describeSetups } from '#testing/scene.js'

const GETTERS = { translation: api.getPosition, rotation: api.getRotation, scale: api.getScale }
const REST = { translation: [0, 0, 0], rotation: IDENTITY, scale: [1, 1, 1] }

const slide = (node, axis) => ({
  node,
  path: 'translation',
  times: [0, 8],
  values: [0, 0, 0, ...axis.map((x) => 8 * x)],
})
const mix = (path, a, b, t) =>
  path === 'rotation' ? quat.slerp([], a, b, t) : a.map((x, i) => x + t * (b[i] - x))

/** The formulas of the glTF 2.0 specification, appendix C. */
function valueAt({ path, times, values, interpolation }, time) {
  const size = path === 'rotation' ? 4 : 3
  const item = (index) => values.slice(size * index, size * (index + 1))
  const value = (key) => item(interpolation === 'CUBICSPLINE' ? 3 * key + 1 : key)
  const key = times.findLastIndex((start) => start <= time)
  if (key < 0 || key === times.length - 1 || interpolation === 'STEP') return value(Math.max(key, 0))
  const span = times[key + 1] - times[key]
  const t = (time - times[key]) / span
  if (interpolation === 'LINEAR') return mix(path, value(key), value(key + 1), t)
  const cubic = value(key).map(
    (x, i) =>
      (2 * t ** 3 - 3 * t ** 2 + 1) * x +
      span * (t ** 3 - 2 * t ** 2 + t) * item(3 * key + 2)[i] +
      (3 * t ** 2 - 2 * t ** 3) * value(key + 1)[i] +
      span * (t ** 3 - t ** 2) * item(3 * key + 3)[i],
  )
  return path === 'rotation' ? unit(cubic) : cubic
}

/** Every channel has its own times, with crowded and repeated ones, and its own interpolation. */
function randomChannels(random, nodeCount, share) {
  const channels = []
  for (let node = 0; node < nodeCount; node++) {
    for (const path of Object.keys(GETTERS).filter(() => random.chance(share))) {
      const times = [random.pick([0, random.next()])]
      while (random.chance(0.85)) times.push(times.at(-1) + random.pick([0, 1e-4, 0.3, 0.6]) * random.next())
      const interpolation = random.pick(['LINEAR', 'STEP', 'CUBICSPLINE'])
      const size = path === 'rotation' ? 4 : 3
      const values = times.flatMap(() => {
        const value = path === 'rotation' ? random.rotation() : random.vector()
        return interpolation === 'CUBICSPLINE'
          ? [random.vector(0.3, size), value, random.vector(0.3, size)].flat()
          : value
      })
      channels.push({ node, path, times, values, interpolation })
    }
  }
  return channels
}

function partOf({ nodes, channels }, eid, path, time) {
  const channel = channels.find((channel) => nodes[channel.node] === eid && channel.path === path)
  return channel ? valueAt(channel, time) : REST[path]
}

function expectPoses(world, nodes, wanted, tolerance) {
  for (const eid of nodes) {
    for (const [path, get] of Object.entries(GETTERS))
      (path === 'rotation' ? expectRotation : expectClose)(get([], world, eid), wanted(eid, path), tolerance)
  }
}

const shuffled = (random, list) =>
  list
    .map((item) => [random.next(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item)

describeSetups('whole rigs', (createScene, tolerance) => {
  it.each([
    ['in a row', 1, false],
    ['with gaps', 0.6, false],
    ['scattered', 0.9, true],
  ])('samples channels of every kind on nodes %s, and touches nothing else', (_, share, scattered) => {
    const random = createRandom(1)
    const { world, spawn } = createScene()
    const all = Array.from({ length: 70 }, () => spawn())
    const nodes = (scattered ? shuffled(random, all) : all).slice(1, 62)
    const options = { nodes, channels: randomChannels(random, nodes.length, share) }
    const clip = api.createClip(world, options)
    const keyTimes = options.channels
      .slice(0, 6)
      .flatMap(({ times }) => times.flatMap((time) => [time, time + 2e-5]))
    for (const time of [-5, ...random.vector(1.5, 20).map((x) => x + 1.5), ...keyTimes, 1e9]) {
      api.applyClip(world, clip, time)
      expectPoses(world, all, (eid, path) => partOf(options, eid, path, time), tolerance)
    }
  })

  it('fades between long lists of nodes in different orders', () => {
    const random = createRandom(2)
    const { world, spawn, update } = createScene()
    const all = Array.from({ length: 330 }, () => spawn())
    const [from, to] = [0, 1].map(() => ({
      nodes: shuffled(random, all).slice(0, 280),
      channels: randomChannels(random, 280, 0.7),
    }))
    api.playClip(world, all[0], api.createClip(world, from), { time: 0.25, loop: false })
    api.playClip(world, all[0], api.createClip(world, to), { fade: 2, loop: false })
    update(0.5)
    const wanted = (eid, path) => mix(path, partOf(from, eid, path, 0.75), partOf(to, eid, path, 0.5), 0.25)
    expectPoses(world, all, wanted, tolerance)
    for (const time of [2, 3.5]) {
      update(1.5)
      expectPoses(world, all, (eid, path) => partOf(to, eid, path, time), tolerance)
    }
  })

  it('plays more animators than one call of the kernel takes', () => {
    const { world, spawn, update, place } = createScene()
    const [first, second] = [X, Y].map((axis) => api.createClip(world, { channels: [slide(0, axis)] }))
    const all = Array.from({ length: 400 }, () => spawn())
    for (const [i, eid] of all.entries()) {
      api.playClip(world, eid, api.bindClip(world, first, [eid]), { time: i / 128 })
      if (i % 3) api.playClip(world, eid, api.bindClip(world, second, [eid]), { fade: 2 })
    }
    update(1)
    expect(all.map(place)).toEqual(all.map((_, i) => (i % 3 ? [0.5 + i / 256, 0.5, 0] : [1 + i / 128, 0, 0])))
  })

  it('takes keys whose difference is too large for single precision', () => {
    const { world, spawn, Position } = createScene()
    const nodes = [spawn()]
    const channels = [
      { node: 0, path: 'translation', times: [0, 1], values: [-(2 ** 127), 0, 0, 2 ** 127, 0, 0] },
    ]
    api.applyClip(world, api.createClip(world, { nodes, channels }), 0.75)
    expect(Position.x[nodes[0]]).toBe(2 ** 126)
  })

  it('moves a frozen node', () => {
    const { world, spawn, update, place, Static } = createScene()
    const [holder, bone] = [spawn(), spawn()]
    api.playClip(world, holder, api.createClip(world, { nodes: [bone], channels: [slide(0, X)] }))
    update(1)
    addComponent(world, bone, Static)
    for (const x of [2, 3, 4]) {
      update(1)
      expect(place(bone)).toEqual([x, 0, 0])
    }
  })

  it('follows columns and lists that are written between updates', () => {
    const { world, spawn, update, place } = createScene()
    const { Animator } = api.getTransformComponents(world)
    const [holder, other, a, b] = [spawn(), spawn(), spawn(), spawn()]
    api.playClip(world, holder, api.createClip(world, { nodes: [a], channels: [slide(0, X)] }))
    api.playClip(world, other, api.createClip(world, { nodes: [other], channels: [slide(0, Y)] }))
    update(1)
    Animator.time[holder] = 4
    Animator.speed[holder] = -1
    Animator.nodes[holder] = [b]
    update(1)
    expect([a, b].map(place)).toEqual([X, [3, 0, 0]])
    Animator.clip[holder] = Animator.clip[other]
    update(1)
    expect(place(b)).toEqual([0, 2, 0])
  })

  it('goes on with the same bits after a load in mid-fade', () => {
    const random = createRandom(4)
    const [saved, loaded] = [createScene(), createScene()]
    const nodes = Array.from({ length: 9 }, () => saved.spawn())
    for (const fade of [0, 3]) {
      const channels = randomChannels(random, nodes.length, 0.8)
      api.createClip(loaded.world, { channels })
      api.playClip(saved.world, nodes[0], api.createClip(saved.world, { nodes, channels }), { fade })
    }
    for (let frame = 0; frame < 20; frame++) saved.update(0.07)
    const ids = reload(saved, loaded)
    for (const { update } of [saved, loaded]) update(0.07)
    expect(nodes.map((eid) => loaded.matrix(ids.get(eid)))).toEqual(nodes.map(saved.matrix))
  })

  it("takes a removed node out of a prefab's list, and out of every other that names it", () => {
    const { world, spawn, update, place } = createScene()
    const { Animator } = api.getTransformComponents(world)
    const [holder, twin, bone, prefab] = [spawn(), spawn(), spawn(), addPrefab(world)]
    api.playClip(world, holder, api.createClip(world, { nodes: [bone], channels: [slide(0, X)] }))
    const values = Object.fromEntries(
      Object.entries(Animator).map(([name, column]) => [name, column[holder]]),
    )
    for (const eid of [twin, prefab]) setComponent(world, eid, Animator, values)
    update(1)
    removeEntity(world, bone)
    expect(spawn()).toBe(bone)
    update(1)
    expect([holder, twin, prefab].map((eid) => Animator.nodes[eid])).toEqual([[0], [0], [0]])
    expect(place(bone)).toEqual([0, 0, 0])
  })

  it('lets a fixed step blend a rotation that a look-at replaces, whatever the clip does', () => {
    const { world, spawn, Position } = createScene()
    const [head, target] = [spawn(), spawn({ position: [0, 0, -1] })]
    const channels = [
      {
        node: 0,
        path: 'rotation',
        times: [0, 0.5, 9],
        values: [IDENTITY, turn(Z, 1), IDENTITY].flat(),
        interpolation: 'STEP',
      },
    ]
    api.playClip(world, head, api.createClip(world, { nodes: [head], channels }))
    api.addLookAt(world, head, target)
    const loop = api.createFixedStep(world, { rate: 4 })
    loop.advance(0.25)
    Position.x[target] = -1
    loop.advance(0.375)
    expectClose(
      loop.matrices.slice(16 * head, 16 * head + 16),
      mat4.fromYRotation([], Math.PI / 8),
      tolerance,
    )
  })
})

describeSetups('palettes for the GPU', (createScene, tolerance) => {
  function createFigure() {
    const random = createRandom(5)
    const scene = createScene()
    const pose = () => ({ position: random.vector(), rotation: random.rotation(), scale: [1, -1.25, 0.75] })
    const mesh = scene.spawn(pose())
    const bones = Array.from({ length: 7 }, () => scene.spawn({ ...pose(), parent: mesh }))
    const binds = bones.map(() => mat4.fromRotationTranslation([], random.rotation(), random.vector()))
    const skin = api.createSkin(scene.world, bones, binds.flat())
    const wanted = (matrices, relativeTo?) => {
      const matrixOf = (eid) => Array.from(matrices.slice(16 * eid, 16 * eid + 16))
      const inverse = relativeTo ? mat4.invert([], matrixOf(relativeTo)) : mat4.identity([])
      return bones.flatMap((eid, i) => mat4.multiply([], inverse, mat4.multiply([], matrixOf(eid), binds[i])))
    }
    const palette = (options?) => api.writeSkinPalette(new Float32Array(16 * 7), scene.world, skin, options)
    return { ...scene, mesh, bones, wanted, palette }
  }
  const single = Math.max(tolerance, 1e-6)

  it("reads the world's matrices, a fixed step's or any others", () => {
    const { world, WorldMatrix, mesh, wanted, palette } = createFigure()
    api.addSpin(world, mesh, Y)
    const loop = api.createFixedStep(world, { rate: 2 })
    loop.advance(1.25)
    for (const matrices of [
      undefined,
      loop.matrices,
      loop.matrices.map((x, i) => (i % 16 === 12 ? x + 1 : x)),
    ]) {
      for (const relativeTo of [undefined, mesh])
        expectClose(
          palette({ matrices, relativeTo }),
          wanted(matrices ?? WorldMatrix.data, relativeTo),
          single,
        )
    }
  })

  it('gives zeros for a bone that goes after the first call, and under a flat frame', () => {
    const { world, spawn, update, WorldMatrix, bones, wanted, palette } = createFigure()
    update()
    palette()
    removeEntity(world, bones[0])
    const flat = spawn({ scale: [1, 0, 1] })
    update()
    expectClose(palette(), wanted(WorldMatrix.data).fill(0, 0, 16), single)
    expectClose(palette({ relativeTo: flat }), new Array(16 * 7).fill(0), 0)
  })
})

it.each(['before', 'after'])("plays and skins when the kernels' memory fills %s the first clip", (when) => {
  const { world, spawn, update, place } = createScene({ backend: 'simd' })
  const [early, late] = [spawn(), spawn()]
  const play = (eid, axis, fade) =>
    api.playClip(world, eid, api.createClip(world, { nodes: [eid], channels: [slide(0, axis)] }), { fade })
  if (when === 'after') play(early, X, 0)
  const heap = heapOf(sceneOf(world).storage)
  for (let bytes = 2 ** 30; bytes >= 16; ) if (heap.take(bytes) === 0) bytes /= 2
  for (const eid of [early, late]) {
    play(eid, X, 0)
    play(eid, Y, 4)
  }
  update(1)
  for (const eid of [early, late]) expect(place(eid)).toEqual([0.75, 0.25, 0])
  const palette = api.writeSkinPalette(new Float32Array(16), world, api.createSkin(world, [late]))
  expect([...palette.slice(12)]).toEqual([0.75, 0.25, 0, 1])
})

it.each(['before', 'after'])('plays layers when the memory fills up %s their first use', (when) => {
  const { world, spawn, update, place } = createScene({ backend: 'simd' })
  const [early, late] = [spawn(), spawn()]
  const clip = (eid, axis) => api.createClip(world, { nodes: [eid], channels: [slide(0, axis)] })
  const blend = (eid) => api.playBlend(world, eid, [clip(eid, X), clip(eid, Y)], { weights: [3, 1] })
  if (when === 'after') blend(early)
  const heap = heapOf(sceneOf(world).storage)
  for (let bytes = 2 ** 30; bytes >= 16; ) if (heap.take(bytes) === 0) bytes /= 2
  for (const eid of [early, late]) {
    blend(eid)
    api.playClip(world, eid, clip(eid, Z), { layer: api.addLayer(world, eid, { weight: 0.5 }), fade: 2 })
    api.playClip(world, eid, clip(eid, X), { layer: api.addLayer(world, eid, { additive: true }) })
  }
  update(1)
  // Three quarters of the blend, a quarter of the layer that is half faded in, and all that is added.
  for (const eid of [early, late]) expect(place(eid)).toEqual([0.5625 + 1, 0.1875, 0.25])
})
