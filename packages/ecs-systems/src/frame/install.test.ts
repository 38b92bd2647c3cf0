import {
  addComponent,
  addEntity,
  createEntityIndex,
  createWorld,
  deleteWorld,
  hasComponent,
  query,
  resetWorld,
} from 'bitecs'
import { addTransform, getBackend, installTransforms, updateTransforms } from 'bitecs-transform'
import { afterEach, expect, it, vi } from 'vitest'
import { createScene } from '#testing/scene.js'

afterEach(() => vi.unstubAllGlobals())

it('picks SIMD for single precision and TypeScript for double', () => {
  const single = createScene()
  const double = createScene({ precision: 'f64' })
  expect([getBackend(single.world), getBackend(double.world)]).toEqual(['simd', 'js'])
  expect(single.Position.x).toBeInstanceOf(Float32Array)
  expect(single.Joint.value).toBeInstanceOf(Float64Array)
  expect(double.WorldMatrix.data).toBeInstanceOf(Float64Array)
})

it("falls back without WebAssembly, unless 'simd' was asked for", () => {
  vi.stubGlobal('WebAssembly', undefined)
  expect(getBackend(createScene().world)).toBe('js')
  const world = createWorld()
  expect(() => installTransforms(world, { backend: 'simd' })).toThrow(/needs WebAssembly/)
  installTransforms(world)
  expect(getBackend(world)).toBe('js')
})

it.each([
  [{ capacity: 0 }, /capacity/],
  [{ capacity: 1.5 }, /capacity/],
  [{ capacity: 1e10 }, /capacity/],
  [{ backend: 'gpu' }, /backend/],
  [{ precision: 'f16' }, /precision/],
  [{ orphans: 'adopt' }, /orphans/],
  [{ backend: 'simd', precision: 'f64' }, /single precision/],
])('refuses %j', (options, message) => {
  expect(() => installTransforms(createWorld(), options)).toThrow(message)
})

it('returns the same components again, and refuses other options', () => {
  const { world, Position } = createScene()
  expect(installTransforms(world).Position).toBe(Position)
  expect(() => installTransforms(world, { capacity: 7 })).toThrow(/already installed.*capacity 500/)
})

it('holds ids up to the capacity and no further', () => {
  const { world, spawn, refuses, update, place, Position } = createScene({ capacity: 32 })
  for (let i = 0; i < 32; i++) spawn({ position: [i, 0, 0] })
  const eid = addEntity(world)
  refuses(
    () => addTransform(world, eid),
    'Entity 33 is beyond the capacity of 32. Raise `capacity` in installTransforms().',
  )
  refuses(() => addComponent(world, eid, Position), /beyond the capacity/)
  expect(hasComponent(world, eid, Position)).toBe(false)
  expect(query(world, [Position])).toHaveLength(32)
  update()
  expect(place(32)).toEqual([31, 0, 0])
})

it('keeps worlds apart, also when they share an entity index', () => {
  const index = createEntityIndex()
  const a = createScene({}, createWorld(index))
  const b = createScene({}, createWorld(index))
  const inA = a.spawn({ position: [1, 0, 0] })
  const inB = b.spawn({ position: [2, 0, 0] })
  a.update()
  b.update()
  expect([a.place(inA)[0], b.place(inB)[0]]).toEqual([1, 2])
  b.refuses(() => addTransform(b.world, inA), /does not exist in this world/)
})

it('works again after a reset, and says what is wrong before that', () => {
  const { world, spawn } = createScene()
  spawn({ position: [7, 0, 0] })
  resetWorld(world)
  expect(() => updateTransforms(world, 0)).toThrow(/Call installTransforms/)
  const again = createScene({}, world)
  const eid = again.spawn()
  again.update()
  expect(again.place(eid)).toEqual([0, 0, 0])
  deleteWorld(world)
  expect(() => updateTransforms(world, 0)).toThrow(/not deleted/)
})

it.each([-1, Number.NaN, Infinity, undefined])('refuses a step of %s', (dt) => {
  const { world, refuses } = createScene()
  refuses(() => updateTransforms(world, dt), /`dt`/)
})
