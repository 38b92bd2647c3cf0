/** Turns three.js's meshes into the stage's solids. It is loaded with the first robot that is opened. */

import { loadUrdfMeshes, type UrdfMeshOptions } from 'bitecs-transform/three'
import type { UrdfModel } from 'bitecs-transform/urdf'
import {
  type BufferGeometry,
  type Mesh,
  type MeshStandardMaterial,
  SRGBColorSpace,
  type Texture,
} from 'three'
import { clamp } from '../clamp'
import type { Color, Part, Shape } from '../stage'

export interface RobotParts {
  /** Each link's solids in its own space, and how many of its shapes they stand for. */
  links: Map<string, { parts: Part[]; built: number }>
  warnings: string[]
}

const DARKEST = 0.22
const BRIGHTEST = 0.85
const MAX_GAIN = 2
const SAMPLES = 8

/** The stage draws no textures. */
function meanColor(map: Texture | null): number[] {
  const context = map && new OffscreenCanvas(SAMPLES, SAMPLES).getContext('2d')
  if (!context || !(map.image instanceof HTMLImageElement || map.image instanceof ImageBitmap))
    return [1, 1, 1]
  context.drawImage(map.image, 0, 0, SAMPLES, SAMPLES)
  const sums = [0, 0, 0, 0]
  for (const [i, byte] of context.getImageData(0, 0, SAMPLES, SAMPLES).data.entries()) sums[i % 4] += byte
  return sums.map((sum) => sum / (255 * SAMPLES ** 2))
}

function colorOf({ color, map, opacity, transparent }: MeshStandardMaterial): Color {
  const { r, g, b } = color.getRGB({ r: 0, g: 0, b: 0 }, SRGBColorSpace)
  const tint = meanColor(map)
  return [r * tint[0], g * tint[1], b * tint[2], transparent ? opacity : 1]
}

/** Brightens a dark robot as a whole, and lifts black. Both would vanish into the background. */
function brighten(parts: readonly { color: Color }[]): void {
  const peak = parts.reduce((most, { color }) => Math.max(most, ...color.slice(0, 3)), 0)
  const gain = clamp(BRIGHTEST / peak, 1, MAX_GAIN)
  for (const part of parts) {
    const [red, green, blue] = part.color.map((value) => gain * value)
    const lift = Math.max(DARKEST - Math.max(red, green, blue), 0)
    part.color = [red + lift, green + lift, blue + lift, part.color[3]]
  }
}

/** A run of a geometry's corners. */
function shapeOf({ attributes, index }: BufferGeometry, start: number, count: number): Shape {
  const length = Math.max(Math.min(count, (index ?? attributes.position).count - start), 0)
  const [positions, normals] = [attributes.position, attributes.normal].map((attribute) => {
    const values = new Float32Array(3 * length)
    for (let i = 0; i < length; i++) {
      const vertex = index ? index.getX(start + i) : start + i
      values[3 * i] = attribute.getX(vertex)
      values[3 * i + 1] = attribute.getY(vertex)
      values[3 * i + 2] = attribute.getZ(vertex)
    }
    return values
  })
  return { positions, normals, indices: new Uint32Array(length).map((_, i) => i) }
}

export async function loadParts(model: UrdfModel, options: UrdfMeshOptions): Promise<RobotParts> {
  const meshes = await loadUrdfMeshes(model, options)
  const shapes = new Map<string, Shape>()

  function partsOf({ geometry, material, matrixWorld }: Mesh): Part[] {
    const runs = Array.isArray(material) ? geometry.groups : [{ start: 0, count: Infinity, materialIndex: 0 }]
    return runs.flatMap(({ start, count, materialIndex = 0 }) => {
      const key = `${geometry.id} ${start} ${count}`
      const shape = shapes.get(key) ?? shapeOf(geometry, start, count)
      shapes.set(key, shape)
      const paint = [material].flat()[materialIndex] as MeshStandardMaterial | undefined
      return paint && shape.indices.length > 0
        ? { shape, matrix: matrixWorld.elements, color: colorOf(paint) }
        : []
    })
  }

  const links: RobotParts['links'] = new Map()
  for (const [name, group] of meshes.links) {
    group.updateMatrixWorld(true)
    const parts = (group.getObjectsByProperty('isMesh', true) as Mesh[]).flatMap(partsOf)
    links.set(name, { parts, built: group.children.length })
  }
  brighten([...links.values()].flatMap(({ parts }) => parts))
  return { links, warnings: meshes.warnings }
}
