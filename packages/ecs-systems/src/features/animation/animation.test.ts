import { removeEntity } from 'bitecs'
import {
  addLookAt,
  addSpin,
  applyClip,
  bindClip,
  createClip,
  createSkin,
  getPosition,
  getRotation,
  isPlaying,
  playClip,
  stopClip,
  writeSkinPalette,
} from 'bitecs-transform'
import { mat4, quat } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, expectRotation, IDENTITY, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const slide = (node, axis, length = 2) => ({
  node,
  path: 'translation',
  times: [0, length],
  values: [0, 0, 0, ...axis.map((x) => x * length)],
})
const hold = (node, q) => ({ node, path: 'rotation', times: [0], values: q })

describeSetups('clips', (createScene, tolerance) => {
  function sampler(channel) {
    const { world, spawn } = createScene()
    const eid = spawn()
    const clip = createClip(world, { nodes: [eid], channels: [{ node: 0, ...channel }] })
    return (time) => {
      applyClip(world, clip, time)
      return (channel.path === 'rotation' ? getRotation : getPosition)([], world, eid)
    }
  }

  it.each([
    ['STEP', [1, 1, 1, 5, 5, 3, 3]],
    ['LINEAR', [1, 1, 3, 5, 4.5, 3, 3]],
  ])('samples %s keys, and holds the ends', (interpolation, expected) => {
    const at = sampler({
      path: 'translation',
      interpolation,
      times: [1, 2, 4],
      values: [1, 0, 0, 5, 0, 0, 3, 0, 0],
    })
    expect([-1, 1, 1.5, 2, 2.5, 4, 9].map((time) => at(time)[0])).toEqual(expected)
  })

  it('follows the cubic whose values and tangents it is given', () => {
    const key = (t) => [3 * t * t, 2 * t, 0, t ** 3, t * t, 1, 3 * t * t, 2 * t, 0]
    const at = sampler({
      path: 'translation',
      interpolation: 'CUBICSPLINE',
      times: [0.5, 1, 3],
      values: [0.5, 1, 3].flatMap(key),
    })
    for (const t of [0.5, 0.7, 1.5, 3]) expectClose(at(t), [t ** 3, t * t, 1], tolerance)
  })

  it('slerps rotations the short way, and normalises a cubic one', () => {
    const linear = sampler({
      path: 'rotation',
      times: [0, 1],
      values: [...turn(Z, 0.5), ...turn(Z, 5).map((x) => 1.01 * x)],
    })
    expectRotation(linear(0.25), turn(Z, 0.5 + (4.5 - 2 * Math.PI) / 4), tolerance)
    const flat = (q) => [0, 0, 0, 0, ...q, 0, 0, 0, 0]
    const cubic = sampler({
      path: 'rotation',
      interpolation: 'CUBICSPLINE',
      times: [0, 1, 2],
      values: [IDENTITY, [1, 0, 0, 0], [-1, 0, 0, 0]].flatMap(flat),
    })
    expectRotation(cubic(0.25), unit([5, 0, 0, 27]), tolerance)
    expectRotation(cubic(1.5), [1, 0, 0, 0], tolerance)
  })

  it('skips a node that is gone, and never moves the reused id', () => {
    const { world, spawn, update, place } = createScene()
    const nodes = [spawn(), spawn()]
    const clip = createClip(world, { nodes, channels: [slide(0, X), slide(1, Y)] })
    playClip(world, nodes[1], clip)
    removeEntity(world, nodes[0])
    spawn()
    applyClip(world, clip, 1)
    update(0.5)
    expect(nodes.map(place)).toEqual([
      [0, 0, 0],
      [0, 0.5, 0],
    ])
  })

  it.each([
    [{ times: [1, 0] }, /times\[1\].*sorted/],
    [{ times: [0, Number.NaN] }, /times\[1\]/],
    [{ times: [] }, /at least one/],
    [{ times: [0, 1, 2] }, /values.length.*9/],
    [{ interpolation: 'CUBICSPLINE' }, /values.length.*18/],
    [{ values: [0, 0, 0, 0, Infinity, 0] }, /values\[4\]/],
    [{ path: 'colour' }, /path/],
    [{ node: 1 }, /at least 2 entities/],
    [hold(0, [0, 0, 0, 0]), /zero/],
  ])('refuses a channel with %j', (change, message) => {
    const { world, spawn, refuses } = createScene()
    const nodes = [spawn()]
    refuses(() => createClip(world, { nodes, channels: [{ ...slide(0, X), ...change }] }), message)
  })
})

describeSetups('animators', (createScene, tolerance) => {
  function createRig() {
    const scene = createScene()
    const nodes = [scene.spawn(), scene.spawn({ rotation: turn(Z, 0.2) })]
    const clip = (...channels) => createClip(scene.world, { nodes, channels })
    return { ...scene, nodes, root: nodes[0], clip, twist: () => getRotation([], scene.world, nodes[1]) }
  }

  it.each([
    [{}, [1.5, 1, 0.5], true],
    [{ loop: false }, [1.5, 2, 2], false],
    [{ speed: -0.5 }, [1.25, 0.5, 1.75], true],
    [{ speed: -1, loop: false, time: 1.75 }, [0.25, 0, 0], false],
  ])('plays with %j', (options, expected, playing) => {
    const { world, update, place, root, clip } = createRig()
    playClip(world, root, clip(slide(0, X)), options)
    for (const x of expected) {
      update(1.5)
      expect(place(root)).toEqual([x, 0, 0])
    }
    expect(isPlaying(world, root)).toBe(playing)
  })

  it('cross-fades two running clips, and the rest pose where one has no channel', () => {
    const { world, update, place, root, clip, twist } = createRig()
    playClip(world, root, clip(slide(0, X, 9), hold(1, turn(Z, 1))))
    update(1)
    playClip(world, root, clip(slide(0, Y, 9)), { fade: 2 })
    update(0.5)
    expectClose(place(root), [0.75 * 1.5, 0.25 * 0.5, 0], tolerance)
    expectRotation(twist(), turn(Z, 0.8), tolerance)
    update(2)
    expectClose(place(root), [0, 2.5, 0], tolerance)
    expectRotation(twist(), turn(Z, 0.2), tolerance)
  })

  it('does not jump when a cross-fade is cut short, and goes back to rest when stopped', () => {
    const { world, update, root, clip, twist } = createRig()
    playClip(world, root, clip(hold(1, turn(Z, 1))), { fade: 1 })
    update(0.5)
    playClip(world, root, clip(hold(1, turn(X, 1))), { fade: 1 })
    update(0.1)
    expectRotation(twist(), quat.slerp([], turn(Z, 0.6), turn(X, 1), 0.1), tolerance)
    stopClip(world, root)
    update(1)
    expectRotation(twist(), turn(Z, 0.2), tolerance)
  })

  it('plays one set of keys on several instances, each at its own time', () => {
    const { world, spawn, update, place, root, clip } = createRig()
    const [walk, other] = [clip(slide(0, X)), spawn()]
    const copy = bindClip(world, walk, [other])
    expect(copy.keys).toBe(walk.keys)
    playClip(world, root, walk)
    playClip(world, other, copy, { time: 1 })
    update(0.5)
    expect([place(root)[0], place(other)[0]]).toEqual([0.5, 1.5])
  })

  it('refuses a fight over a node, but lets a LookAt adjust it', () => {
    const { world, spawn, update, refuses, root, nodes, clip, twist } = createRig()
    const [nod, stranger] = [clip(hold(1, turn(X, 1))), spawn({ position: [0, 0, -1] })]
    playClip(world, root, nod)
    refuses(() => playClip(world, stranger, nod), /already driven by the Animator/)
    refuses(() => addSpin(world, nodes[1], Z), /driven by Animator/)
    addLookAt(world, nodes[1], stranger)
    update()
    expectRotation(twist(), IDENTITY, tolerance)
  })
})

describeSetups('skins', (createScene, tolerance) => {
  it('writes world times inverse bind, in the world or relative to a mesh', () => {
    const { world, spawn, update } = createScene()
    const mesh = spawn({ position: Z, scale: [2, 2, 2] })
    const bones = [spawn({ parent: mesh, position: X, rotation: turn(Z, 1) }), spawn()]
    const inverseBind = mat4.fromTranslation([], [-1, 0, 0])
    const skin = createSkin(world, bones, [...inverseBind, ...inverseBind])
    removeEntity(world, bones[1])
    spawn()
    update()
    const local = mat4.multiply([], mat4.fromRotationTranslation([], turn(Z, 1), X), inverseBind)
    const inWorld = mat4.multiply([], mat4.fromRotationTranslationScale([], IDENTITY, Z, [2, 2, 2]), local)
    expectClose(writeSkinPalette([], world, skin), [...inWorld, ...new Array(16).fill(0)], tolerance)
    expectClose(writeSkinPalette([], world, skin, { relativeTo: mesh }).slice(0, 16), local, tolerance)
    expect(() => writeSkinPalette(new Float32Array(16), world, skin)).toThrow(/at least 32/)
  })
})
