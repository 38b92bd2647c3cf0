import { removeEntity } from 'bitecs'
import { createFixedStep, setMorphWeights, setPosition, trackMoved } from 'bitecs-transform'
import { publishFrames, receiveFrames } from 'bitecs-transform/threads'
import { Container } from 'pixi.js'
import { BoxGeometry, Group, InstancedMesh, Mesh, Object3D, PerspectiveCamera } from 'three'
import { describe, expect, it, vi } from 'vitest'
import { EVERY_SYNC } from '#testing/every-sync.js'
import { createRandom, expectClose, turn, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createPixiSync } from './pixi.js'
import { createInstanceSync, createThreeSync, spawnThree } from './three.js'

vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }))

const SCRIBBLE = -99

describeSetups('syncs of a world that tracks moves', (createScene, tolerance) => {
  /** Entities at x = 1, 2, 3 and so on. */
  function createRow(count, isTracked = true) {
    const scene = createScene()
    if (isTracked) trackMoved(scene.world)
    const row = Array.from({ length: count }, (_, i) => scene.spawn({ position: [i + 1, 0, 0] }))
    scene.update()
    function move(eid, x) {
      setPosition(scene.world, eid, [x, 0, 0])
      scene.update()
    }
    return { ...scene, row, move }
  }

  describe.each(Object.entries(EVERY_SYNC))('%s', (_, createSync) => {
    function open(from, members, options?) {
      const sync = createSync(from, options)
      for (const eid of members) sync.add(eid)
      sync.update()
      const draw = (matrices?) => {
        sync.update(matrices)
        return members.map(sync.xOf)
      }
      const scribble = () => {
        for (const eid of members) sync.scribble(eid, SCRIBBLE)
      }
      return { sync, draw, scribble }
    }

    it('leave still items alone, and catch up on missed updates', () => {
      const { world, row, move, update } = createRow(4)
      const { draw, scribble } = open(world, row)
      scribble()
      move(row[0], 10)
      move(row[2], 30)
      update()
      expect(draw()).toEqual([10, SCRIBBLE, 30, SCRIBBLE])
      scribble()
      expect(draw()).toEqual(row.map(() => SCRIBBLE))
    })

    it('write every item until the world tracks, and miss no move from before that', () => {
      const { world, row, move, update } = createRow(2, false)
      const { draw, scribble } = open(world, row)
      scribble()
      expect(draw()).toEqual([1, 2])
      move(row[0], 10)
      trackMoved(world)
      update()
      expect(draw()).toEqual([10, 2])
    })

    it('place a still newcomer, also one that has filled a gap', () => {
      const { world, row } = createRow(4)
      const { sync } = open(world, row.slice(0, 3))
      sync.scribble(row[1], SCRIBBLE)
      sync.add(row[3])
      removeEntity(world, row[0])
      sync.update()
      expect(row.slice(1).map(sync.xOf)).toEqual([SCRIBBLE, 3, 4])
    })

    it('place the next entity with an id, which has the same pose and was added before its first update', () => {
      const { world, row, spawn, update } = createRow(1)
      const { sync, draw } = open(world, row)
      removeEntity(world, row[0])
      sync.add(spawn({ position: [1, 0, 0] }))
      sync.update()
      update()
      expect(draw()).toEqual([1])
    })

    it('skip nothing in other matrices, or in the update after those', () => {
      const { world, row, WorldMatrix } = createRow(2)
      const { draw } = open(world, row)
      expect(draw(WorldMatrix.data.map((x) => 5 * x))).toEqual([5, 10])
      expect(draw()).toEqual([1, 2])
    })

    it('go on between the ticks of a fixed step', () => {
      const { world, row } = createRow(1)
      const loop = createFixedStep(world, { rate: 1, tick: () => setPosition(world, row[0], [9, 0, 0]) })
      const publisher = publishFrames(world, { matrices: loop.matrices })
      const frames = receiveFrames(publisher.channel)
      const syncs = [open(world, row, { matrices: loop.matrices }), open(frames, row.map(publisher.keyOf))]
      for (const [dt, x] of [
        [1.25, 3],
        [0.25, 5],
        [0.25, 7],
      ]) {
        loop.advance(dt)
        publisher.publish()
        frames.receive()
        expect(syncs.flatMap(({ draw }) => draw())).toEqual([x, x])
      }
    })

    it('skip in published frames, of which some were missed', () => {
      const { world, row, move } = createRow(3)
      const publisher = publishFrames(world)
      const frames = receiveFrames(publisher.channel)
      const { draw, scribble } = open(frames, row.map(publisher.keyOf))
      publisher.publish()
      frames.receive()
      expect(draw()).toEqual([1, 2, 3])
      scribble()
      for (const i of [0, 2, 2, 2]) {
        move(row[i], 10 + i)
        publisher.publish()
      }
      frames.receive()
      expect(draw()).toEqual([10, SCRIBBLE, 12])
    })
  })

  it.each([
    ['consecutive', [0, 1, 2, 3]],
    ['scattered', [0, 1, 3, 2]],
  ])('upload a list of %s instances only when one moved or went', (_, order) => {
    const { world, row, move, spawn, update } = createRow(5)
    const mesh = new InstancedMesh(undefined, undefined, 4)
    const sync = createInstanceSync(
      world,
      mesh,
      order.map((i) => row[i]),
    )
    function draw() {
      const { version } = mesh.instanceMatrix
      sync.update()
      return [mesh.instanceMatrix.version > version, ...[12, 28].map((k) => mesh.instanceMatrix.array[k])]
    }
    expect(draw()).toEqual([true, 1, 2])
    move(row[4], 50)
    expect(draw()).toEqual([false, 1, 2])
    move(row[1], 20)
    expect(draw()).toEqual([true, 1, 20])
    removeEntity(world, row[0])
    expect(draw()).toEqual([true, 0, 20])
    spawn({ position: [7, 0, 0] })
    update()
    mesh.instanceMatrix.array[28] = SCRIBBLE
    expect(draw().slice(1)).toEqual([0, SCRIBBLE])
  })

  it('upload live instances only when one moved or went', () => {
    const { world, row, move } = createRow(3)
    const mesh = new InstancedMesh(undefined, undefined, 3)
    const sync = createInstanceSync(world, mesh, { query: [] })
    const uploads = [() => {}, () => {}, () => move(row[1], 9), () => removeEntity(world, row[0])].map(
      (edit) => {
        const { version } = mesh.instanceMatrix
        edit()
        sync.update()
        return mesh.instanceMatrix.version > version
      },
    )
    expect(uploads).toEqual([true, false, true, true])
  })

  it('draw containers at their entities however their nesting changes', () => {
    const { world, spawn, update, matrix } = createScene()
    trackMoved(world)
    const random = createRandom(3)
    const stage = new Container()
    const sync = createPixiSync(world)
    const entities = Array.from({ length: 5 }, (_, i) => spawn({ position: [i, 1, 0], rotation: turn(Z, i) }))
    const containers = entities.map((eid) => stage.addChild(sync.add(eid, new Container())))
    const spacers = containers.map((container) => container.addChild(new Container()))
    const isSynced = entities.map(() => true)
    const edits = [
      (i) => setPosition(world, entities[i], random.vector()),
      (i) => spacers[i].position.set(random.between(-1, 1), 1),
      (i) => containers[i].pivot.set(random.between(-1, 1), 1),
      (i) => stage.addChild(containers[i]),
      (i) =>
        i > 0 && random.pick([...containers.slice(0, i), ...spacers.slice(0, i)]).addChild(containers[i]),
      (i) => {
        isSynced[i] = !isSynced[i]
        if (isSynced[i]) sync.add(entities[i], containers[i])
        else sync.remove(containers[i])
      },
    ]
    for (let step = 0; step < 400; step++) {
      random.pick(edits)(random.pick([0, 1, 2, 3, 4]))
      update()
      sync.update()
      for (const [i, container] of containers.entries()) {
        // What lies above all synced containers is the user's view.
        let top = container
        for (let above = container; above; above = above.parent)
          if (isSynced[containers.indexOf(above)]) top = above
        const { x, y } = top.parent.toLocal(container.pivot, container)
        if (isSynced[i]) expectClose([x, y], matrix(entities[i]).slice(12, 14), 100 * tolerance)
      }
    }
  })

  it('leave a still container inside a still one alone', () => {
    const { world, row, move } = createRow(2)
    const sync = createPixiSync(world)
    const inner = sync.add(row[0], new Container()).addChild(sync.add(row[1], new Container()))
    sync.update()
    inner.x = SCRIBBLE
    sync.update()
    expect(inner.x).toBe(SCRIBBLE)
    move(row[0], 10)
    sync.update()
    expect(inner.x).toBe(-8)
  })

  it("refresh a still mesh's morphs, and a still camera's children", () => {
    const { world, row, update } = createRow(1)
    const sync = createThreeSync(world)
    const geometry = new BoxGeometry()
    geometry.morphAttributes.position = [geometry.attributes.position]
    const { object, entities } = spawnThree(world, { scene: new Group().add(new Mesh(geometry)) }, { sync })
    const [mesh] = object.children
    const ear = new Object3D()
    sync.add(row[0], new PerspectiveCamera().add(ear))
    update()
    sync.update()
    setMorphWeights(world, entities.get(mesh), [0.5])
    ear.position.x = 2
    update()
    sync.update()
    expect([mesh.morphTargetInfluences, ear.matrixWorld.elements[12]]).toEqual([[0.5], 3])
  })

  it('keep a still object in place while three.js updates its moving parent', () => {
    const { world, row } = createRow(1)
    const sync = createThreeSync(world)
    const object = sync.add(row[0], new Object3D())
    const parent = new Group().add(object)
    sync.update()
    parent.position.x = 5
    parent.updateMatrixWorld(true)
    object.updateWorldMatrix(true, true)
    sync.update()
    expect(object.matrixWorld.elements[12]).toBe(1)
  })
})
