import type { EntityId, World } from 'bitecs'
import { readNumbers } from '#core/arguments.js'
import { checkRoom, reject } from '#core/checks.js'
import { identityMatrix } from '#core/math/matrix.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { sceneOf } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import type { RealArray } from '../../../storage/columns.js'
import { type PackedSkin, writePackedPalette } from './palette.js'
import { writePalette } from './palette.scalar.js'

/** The bones that a mesh is bound to. Made by `createSkin`. */
export interface Skin {
  readonly joints: readonly EntityId[]
}

interface BoundSkin extends Skin, PackedSkin {}

/** The options of `writeSkinPalette`. */
export interface PaletteOptions {
  /** Gives the palette in this entity's space, for a shader that applies the mesh's own matrix afterwards. */
  relativeTo?: EntityId
  /** The world matrices to read: `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion. */
  matrices?: RealArray
}

/**
 * Ties bones to their inverse bind matrices: 16 numbers for each, or the identity if left out.
 *
 * @throws RangeError if there are too few matrices, or they are not finite.
 */
export function createSkin(
  world: World,
  joints: readonly EntityId[],
  inverseBindMatrices?: ReadonlyNumbers,
): Skin {
  const scene = sceneOf(world)
  if (!(joints?.length > 0)) reject('joints', 'a list of at least one entity', joints)
  const generations = Uint32Array.from(joints, (eid) => scene.generations[sceneSlot(scene, eid)])
  const count = 16 * joints.length
  const all =
    inverseBindMatrices &&
    readNumbers(new Float64Array(count), 'inverseBindMatrices', inverseBindMatrices, count)
  const inverseBinds = Array.from(
    joints,
    (_, i) => all?.subarray(16 * i, 16 * i + 16) ?? identityMatrix(new Float64Array(16)),
  )
  const skin: BoundSkin = { joints: [...joints], scene, inverseBinds, generations, packed: undefined }
  return skin
}

/**
 * Writes each bone's world matrix times its inverse bind matrix, as of the last update: 16 column-major
 * numbers per bone, ready for the GPU. A bone that is gone gets zeros, as all do under a flat `relativeTo`.
 *
 * @throws RangeError if `out` is a typed array that is too short.
 */
export function writeSkinPalette<Out extends Numbers>(
  out: Out,
  world: World,
  skin: Skin,
  options?: PaletteOptions,
): Out {
  const scene = sceneOf(world)
  if ((skin as BoundSkin | undefined)?.scene !== scene)
    reject('skin', 'made by createSkin() or spawnGltf() in this world', skin)
  checkRoom(out, 16 * skin.joints.length)
  const matrices = options?.matrices ?? scene.columns.WorldMatrix.data
  const frame = options?.relativeTo === undefined ? 0 : sceneSlot(scene, options.relativeTo)
  if (!(out instanceof Float32Array && writePackedPalette(out, skin as BoundSkin, matrices, frame)))
    writePalette(out, skin as BoundSkin, matrices, frame)
  return out
}
