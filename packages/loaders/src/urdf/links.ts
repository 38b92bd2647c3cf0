import type { XmlElement } from '@rgrove/parse-xml'
import { quote, UrdfError, XacroError } from './error.js'
import type { UrdfCollision, UrdfGeometry, UrdfInertial, UrdfLink, UrdfVisual } from './model.js'
import { readNumber, readNumbers, readOrigin, readVector, requireText } from './values.js'
import { childNamed, childrenNamed } from './xml.js'

type Material = Pick<UrdfVisual, 'color' | 'texture'>

function readGeometry(place: string, shape: XmlElement | undefined): UrdfGeometry {
  const need = <T>(
    attribute: string,
    read: (place: string, shape: XmlElement | undefined, attribute: string) => T | undefined,
  ): T => {
    const value = read(place, shape, attribute)
    if (value === undefined) throw new UrdfError(`${place} has no <${shape?.name} ${attribute}="…">.`)
    return value
  }
  const type = shape?.name
  if (type === 'box') return { type, size: need('size', readVector) }
  if (type === 'sphere') return { type, radius: need('radius', readNumber) }
  if (type === 'cylinder' || type === 'capsule')
    return { type, radius: need('radius', readNumber), length: need('length', readNumber) }
  if (type === 'mesh')
    return {
      type,
      filename: need('filename', () => shape?.attributes.filename),
      scale: readVector(place, shape, 'scale') ?? [1, 1, 1],
    }
  throw new UrdfError(
    `${place} has ${type ? `the unknown shape ${quote(type)}` : 'a <geometry> with no shape, or none'}.`,
  )
}

function readShape(place: string, element: XmlElement): UrdfCollision {
  return {
    origin: readOrigin(place, element),
    geometry: readGeometry(place, childrenNamed(childNamed(element, 'geometry'))[0]),
  }
}

function readInertial(place: string, element: XmlElement): UrdfInertial {
  const mass = readNumber(place, childNamed(element, 'mass'), 'value')
  if (mass === undefined) throw new UrdfError(`${place} has no <mass value="…">.`)
  if (mass < 0) throw new UrdfError(`${place} has a negative mass, ${mass}.`)
  const tensor = childNamed(element, 'inertia')
  const [ixx, ixy, ixz, iyy, iyz, izz] = ['ixx', 'ixy', 'ixz', 'iyy', 'iyz', 'izz'].map(
    (entry) => readNumber(place, tensor, entry) ?? 0,
  )
  return { origin: readOrigin(place, element), mass, inertia: { ixx, ixy, ixz, iyy, iyz, izz } }
}

export function readLinks(robot: XmlElement, skipMacros: boolean, warnings: string[]): UrdfLink[] {
  /** A fault in a robot's looks or mass does not keep it from moving, so it only gives a warning. */
  function leniently<T>(part: string, skipsXacro: boolean, read: () => T): T | null {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof UrdfError) || (error instanceof XacroError && !skipsXacro)) throw error
      warnings.push(`${error.message} That ${part} is left out.`)
      return null
    }
  }

  const palette = new Map<string | undefined, Material>()
  function readMaterial(place: string, element: XmlElement | undefined): Material {
    const color = leniently('colour', skipMacros, () =>
      readNumbers(place, childNamed(element, 'color'), 'rgba', 4),
    )
    const material = {
      color: (color as UrdfVisual['color']) ?? null,
      texture: childNamed(element, 'texture')?.attributes.filename || undefined,
    }
    const name = element?.attributes.name
    const first = palette.get(name)
    if (name)
      palette.set(name, {
        color: first?.color ?? material.color,
        texture: first?.texture ?? material.texture,
      })
    return material
  }
  for (const material of childrenNamed(robot, 'material'))
    readMaterial(`Material ${quote(material.attributes.name ?? '')}`, material)

  const byName: [UrdfVisual, string | undefined][] = []
  function readVisual(place: string, element: XmlElement): UrdfVisual[] {
    const material = childNamed(element, 'material')
    const { color, texture } = readMaterial(place, material)
    const shape = leniently('visual', skipMacros, () => readShape(place, element))
    if (!shape) return []
    const visual = { ...shape, color, ...(texture && { texture }) }
    if (!color) byName.push([visual, material?.attributes.name])
    return [visual]
  }

  const links = childrenNamed(robot, 'link').map((element, i): UrdfLink => {
    const name = requireText(`Link number ${i + 1}`, element, 'link', 'name')
    const place = `Link ${quote(name)}`
    const visuals = childrenNamed(element, 'visual').flatMap((visual) => readVisual(place, visual))
    const collisions = childrenNamed(element, 'collision').flatMap(
      (collision) => leniently('collision shape', true, () => readShape(place, collision)) ?? [],
    )
    const mass = childNamed(element, 'inertial')
    const inertial = mass && leniently('inertial', true, () => readInertial(place, mass))
    return { name, visuals, collisions, ...(inertial && { inertial }) }
  })
  // A link may name a material that a later link defines.
  for (const [visual, name] of byName) {
    const { color, texture } = palette.get(name) ?? {}
    if (color) visual.color = [...color]
    if (texture) visual.texture ??= texture
  }
  return links
}
