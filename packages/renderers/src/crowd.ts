import type { World } from 'bitecs'
import { type DataTexture, Group } from 'three'
import { reject } from '#core/checks.js'
import { bindClip } from '#ecs/features/animation/clips/clip.js'
import { morphFeature } from '#ecs/features/animation/clips/morph-weights.js'
import { type Scene, sceneOf } from '#ecs/scene/state/scene.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { has } from '#ecs/storage/slot-set.js'
import { createDraws, sortByHandedness } from './crowd-draws.js'
import { type Layout, planLayout } from './crowd-layout.js'
import { type CrowdMember, type CrowdMemberOptions, createMember, readTemplate } from './crowd-members.js'
import { createPalettes, type Palettes } from './crowd-palettes.js'
import { createRows } from './crowd-rows.js'
import { chooseTextureSize, createPaletteTexture, uploadPalettes } from './crowd-texture.js'
import { createMatrixSource } from './matrix-source.js'
import type { ThreeModel } from './three-spawn.js'

/** The options of `createCrowd`. */
export interface CrowdOptions {
  /** The most members at one time. Each takes an entity for every object of the model. */
  capacity: number
  /** The world matrices to read: `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion. */
  matrices?: RealArray
}

/** Many copies of a model, drawn together. Made by `createCrowd`. */
export interface Crowd {
  /** Add this to your scene. Members are drawn where their entities are, whatever its own place. */
  readonly object: Group
  readonly capacity: number
  /** The members that it has now. */
  readonly count: number
  /** What `update` writes, and the draws read. */
  readonly texture: DataTexture
  /** What could not be kept of the model. */
  readonly warnings: readonly string[]
  /**
   * Adds a member, which is drawn from the next `update` until its root is removed.
   *
   * @throws RangeError if the crowd or the world is full, or an option is not valid. Nothing is added then.
   */
  add(options?: CrowdMemberOptions): CrowdMember
  /** Writes the palettes, from other `matrices` if given. Call it after `updateTransforms`, and before drawing. */
  update(matrices?: RealArray): void
  /** Takes `object` out of the scene and frees what the crowd made. The entities and the model stay. */
  dispose(): void
}

function writeMorphWeights(scene: Scene, layout: Layout, { data, slots }: Palettes, rows: number): void {
  const { parts, nodes, stride } = layout
  for (let p = 0; p < parts.length; p++) {
    const { frame, weights: place, morphs } = parts[p]
    if (morphs === 0) continue
    const { MorphWeights, members } = morphFeature(scene)
    for (let row = 0; row < rows; row++) {
      const slot = slots[row * nodes.length + frame]
      const weights = MorphWeights.weights[slot]
      const known = has(members, slot) ? Math.min(weights.length, morphs) : 0
      const at = 16 * (row * stride + place)
      for (let i = 0; i < known; i++) data[at + i] = weights[i]
      for (let i = known; i < morphs; i++) data[at + i] = 0
    }
  }
}

/**
 * Draws many copies of a model, each with its own entities, clips and morph weights, in one instanced draw
 * for each mesh. It needs `WebGLRenderer`, and the materials that are built into three.js. The model is
 * left untouched: set `castShadow` and `receiveShadow` on its meshes first, or on those in `object` after.
 *
 * @throws RangeError if `capacity` is no whole number above 0, or needs too large a texture.
 * @throws Error if the model has no mesh, a `ShaderMaterial`, a node material, or a bone outside it.
 */
export function createCrowd(world: World, model: ThreeModel, options: CrowdOptions): Crowd {
  const scene = sceneOf(world)
  const { capacity, matrices } = options ?? {}
  if (!(Number.isInteger(capacity) && capacity > 0)) reject('capacity', 'a whole number above 0', capacity)
  const source = createMatrixSource(world, matrices)
  const template = readTemplate(model)
  const layout = planLayout(template.objects)
  const { stride, inverseBinds } = layout
  const size = chooseTextureSize(capacity, stride)
  for (const warning of layout.warnings) console.warn(`createCrowd: ${warning}`)
  // So that a loaded `Animator` finds them before there is a member.
  for (const clip of template.clips.values()) bindClip(world, clip, [])

  const palettes = createPalettes(scene, {
    inverseBinds,
    stride,
    rows: capacity,
    length: 4 * size.width * size.height,
  })
  const rows = createRows(scene, layout.nodes, palettes.slots)
  const texture = createPaletteTexture(palettes.data, size)
  const draws = layout.parts.map((part) => createDraws(part, texture, stride))
  const object = new Group()
  for (const { upright, mirrored } of draws) object.add(upright, mirrored)
  const stop = source.onGone(rows.drop)
  let disposed = false

  function readMatrices(other?: RealArray): RealArray {
    if (disposed) throw new Error('The crowd was disposed. Call createCrowd() again.')
    return source.read(other)
  }

  function emptyDraws(): void {
    for (let i = 0; i < draws.length; i++) draws[i].upright.count = draws[i].mirrored.count = 0
  }

  return {
    object,
    capacity,
    texture,
    warnings: [...template.warnings, ...layout.warnings],
    get count() {
      return disposed ? 0 : rows.members.length
    },
    add(memberOptions) {
      readMatrices()
      if (rows.members.length === capacity)
        throw new RangeError(
          `The crowd is full, with ${capacity} members. Raise \`capacity\` in createCrowd().`,
        )
      const given = memberOptions?.entities
      if (given) {
        for (const eid of given) source.offsetOf(eid)
        if (given.some(rows.has) || new Set(given).size < given.length)
          reject('entities', 'different entities that are not in this crowd yet', given)
      }
      const member = createMember(world, template, memberOptions ?? {})
      rows.add(member.entities)
      return member
    },
    update(other) {
      const from = readMatrices(other)
      const count = rows.members.length
      emptyDraws()
      palettes.writeRows(count, from)
      for (let row = 0; row < count; row++) {
        for (let i = 0; i < draws.length; i++) sortByHandedness(draws[i], palettes.data, row, stride)
      }
      writeMorphWeights(scene, layout, palettes, count)
      uploadPalettes(texture, size, count * stride)
    },
    dispose() {
      if (disposed) return
      disposed = true
      stop()
      emptyDraws()
      object.removeFromParent()
      for (const owned of [...draws, texture]) owned.dispose()
      palettes.free()
    },
  }
}
