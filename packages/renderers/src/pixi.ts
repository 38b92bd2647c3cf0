import type { EntityId, QueryTerm } from 'bitecs'
import type { Container, PointData } from 'pixi.js'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { type Adapter, type Binding, createSync, type Sync, type SyncOptions, takeIfDue } from './bindings.js'
import type { WorldOrFrames } from './matrix-source.js'

// Topic: Syncs for pixi.js

export type { Sync, SyncOptions } from './bindings.js'
export { createParticleSync, type ParticleSync, type ParticleSyncOptions } from './pixi-particles.js'

/** The options of `createPixiSync`. */
export interface PixiSyncOptions<Item> extends SyncOptions<Item> {
  /** Sets each container's `zIndex` to its entity's world z. */
  zIndex?: boolean
  /** Multiplies the entity's scale by the one that a container had when added, and gives that back on release. */
  keepSize?: boolean
  /** Entities with a transform that match these bitecs terms get a container at the next `update`, and release it as they leave. */
  query?: QueryTerm[]
  /** Makes the container for an entity of `query`, and puts it where it is drawn. */
  create?: (eid: EntityId) => Item
}

type Bindings = ReadonlyMap<unknown, Binding<Container>>

/** 2D matrices as a, b, c, d, x, y: the container's that is being placed, and an ancestor's. */
const flat = new Float64Array(6)
const frame = new Float64Array(6)
/** Where those six lie in a 4×4. */
const ELEMENTS = [0, 1, 4, 5, 12, 13]
const UNIT_SIZE = { x: 1, y: 1 }
const NO_ORIGIN = { x: 0, y: 0 }

/** Early releases of pixi.js 8 have no `origin`. */
function originOf(container: Container): PointData {
  return container.origin ?? NO_ORIGIN
}

/** Loads an entity's matrix, moved to the point that pixi turns its container about. */
function loadMatrix(out: Float64Array, { item, offset }: Binding<Container>, matrices: RealArray): void {
  for (let i = 0; i < 6; i++) out[i] = matrices[offset + ELEMENTS[i]]
  const origin = originOf(item)
  out[4] += origin.x
  out[5] += origin.y
}

/** Loads the frame that a synced container gives its children, which its pivot and origin shift. */
function loadSyncedFrame(binding: Binding<Container>, matrices: RealArray): void {
  loadMatrix(frame, binding, matrices)
  const { size } = binding
  if (size) for (let i = 0; i < 4; i++) frame[i] *= i < 2 ? size.x : size.y
  const { pivot } = binding.item
  const origin = originOf(binding.item)
  const x = pivot.x + origin.x
  const y = pivot.y + origin.y
  frame[4] -= frame[0] * x + frame[2] * y
  frame[5] -= frame[1] * x + frame[3] * y
}

function loadLocalFrame(container: Container): void {
  container.updateLocalTransform()
  const { a, b, c, d, tx, ty } = container.localTransform
  frame[0] = a
  frame[1] = b
  frame[2] = c
  frame[3] = d
  frame[4] = tx
  frame[5] = ty
}

/** Takes `frame` out of `flat`, unless it has no area and hides the child anyway. */
function divideByFrame(): void {
  const determinant = frame[0] * frame[3] - frame[1] * frame[2]
  if (determinant === 0) return
  flat[4] -= frame[4]
  flat[5] -= frame[5]
  for (let i = 0; i < 6; i += 2) {
    const x = flat[i]
    flat[i] = (frame[3] * x - frame[2] * flat[i + 1]) / determinant
    flat[i + 1] = (frame[0] * flat[i + 1] - frame[1] * x) / determinant
  }
}

/**
 * Takes the containers from the nearest synced one down to `container` out of `flat`. Returns false if
 * none is synced: those above all synced ones are the user's view of the world, and must still apply.
 */
function divideByAncestors(container: Container | null, matrices: RealArray, bindings: Bindings): boolean {
  if (!container) return false
  const binding = bindings.get(container)
  if (binding) loadSyncedFrame(binding, matrices)
  else if (divideByAncestors(container.parent, matrices, bindings)) loadLocalFrame(container)
  else return false
  divideByFrame()
  return true
}

function write(binding: Binding<Container>, matrices: RealArray, bindings: Bindings): void {
  const { item } = binding
  if (item.destroyed) return
  loadMatrix(flat, binding, matrices)
  divideByAncestors(item.parent, matrices, bindings)
  place(item, binding.size)
}

function writeWithDepth(binding: Binding<Container>, matrices: RealArray, bindings: Bindings): void {
  write(binding, matrices, bindings)
  if (!binding.item.destroyed) binding.item.zIndex = matrices[binding.offset + 14]
}

function liesInSynced(parent: Container | null, bindings: Bindings): boolean {
  for (let above = parent; above; above = above.parent) if (bindings.has(above)) return true
  return false
}

/** Notes `flat` as what a container was placed by, and returns whether that is news. */
function takeFlat(binding: Binding<Container>): boolean {
  binding.placedAs ??= new Float64Array(6).fill(Number.NaN)
  const { placedAs } = binding
  let differs = false
  for (let i = 0; i < 6; i++) {
    if (placedAs[i] !== flat[i]) differs = true
    placedAs[i] = flat[i]
  }
  return differs
}

/** A container inside a synced one depends on all that lies between them, so its pose is found and compared. */
function writeIfNestingChanged(binding: Binding<Container>, matrices: RealArray, bindings: Bindings): void {
  const { item } = binding
  if (item.destroyed) return
  loadMatrix(flat, binding, matrices)
  if (!divideByAncestors(item.parent, matrices, bindings)) binding.placedAs = undefined
  else if (!takeFlat(binding)) return
  place(item, binding.size)
}

function createChangeWriter(writeOne: typeof write): Adapter<Container>['writeChanged'] {
  return (list, matrices, moves, bindings) => {
    // Neighbours mostly share a layer.
    let layer: Container | null = null
    let isNested = false
    for (let i = 0; i < list.length; i++) {
      const binding = list[i]
      if (binding.item.parent !== layer) {
        layer = binding.item.parent
        isNested = liesInSynced(layer, bindings)
      }
      if (takeIfDue(binding, moves)) {
        writeOne(binding, matrices, bindings)
        if (isNested) takeFlat(binding)
        else binding.placedAs = undefined
      } else if (isNested || binding.placedAs) writeIfNestingChanged(binding, matrices, bindings)
    }
  }
}

/** V8 inlines neither when they are called from a list. So each has room to inline pixi's setters, and boxes no number. */
const SETTERS = [setPositionAndScale, setRotationAndSkew]

function place(item: Container, size: PointData = UNIT_SIZE): void {
  // The x axis gives the rotation. The y axis then needs a skew, and for a mirror a negative scale.
  const side = flat[0] * flat[3] < flat[1] * flat[2] ? -1 : 1
  for (let i = 0; i < SETTERS.length; i++) SETTERS[i](item, side, size)
}

function setPositionAndScale(item: Container, side: number, size: PointData): void {
  const origin = originOf(item)
  item.position.set(flat[4] - origin.x, flat[5] - origin.y)
  item.scale.set(
    size.x * Math.sqrt(flat[0] ** 2 + flat[1] ** 2),
    size.y * side * Math.sqrt(flat[2] ** 2 + flat[3] ** 2),
  )
}

function setRotationAndSkew(item: Container, side: number): void {
  const rotation = Math.atan2(flat[1], flat[0])
  const skew = rotation - Math.atan2(-side * flat[2], side * flat[3])
  item.rotation = rotation
  item.skew.set(skew - 2 * Math.PI * Math.round(skew / (2 * Math.PI)), 0)
}

/**
 * Keeps pixi.js containers in step with entities, mirrored and skewed ones included. It sets their
 * position, rotation, scale and skew from the x and y of the world matrix, and leaves their pivot and
 * origin. Containers may all lie in one layer, or inside one another: they are drawn the same.
 *
 * @param world - A world, or the reader of `receiveFrames`.
 */
export function createPixiSync<Item extends Container = Container>(
  world: WorldOrFrames,
  options: PixiSyncOptions<Item> = {},
): Sync<Item> {
  const { zIndex, keepSize, query, create } = options
  if (query !== undefined && typeof create !== 'function') reject('create', 'a function', create)
  if (create !== undefined && !Array.isArray(query)) reject('query', 'a list of bitecs query terms', query)
  const writeOne = zIndex ? writeWithDepth : write
  return createSync(world, options, {
    maker: query && create && { query, create },
    write: writeOne,
    writeChanged: createChangeWriter(writeOne),
    measure: (item) => (keepSize && !item.destroyed ? { x: item.scale.x, y: item.scale.y } : undefined),
    giveBack(item, { size }) {
      if (size && !item.destroyed) item.scale.copyFrom(size)
    },
  })
}
