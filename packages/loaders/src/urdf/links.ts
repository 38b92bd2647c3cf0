import type { XmlElement } from '@rgrove/parse-xml'
import { quote, UrdfError, XacroError } from './error.js'
import type { UrdfGeometry, UrdfLink, UrdfVisual } from './model.js'
import { checkNoMacros, readNumber, readNumbers, readOrigin, readVector, requireText } from './values.js'
import { childNamed, childrenNamed } from './xml.js'

type Color = UrdfVisual['color']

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
  throw new UrdfError(`${place} has ${type ? `the unknown shape ${quote(type)}` : 'a visual with no shape'}.`)
}

/** A fault in how a robot looks does not keep it from moving, so it only gives a warning. */
function leniently<T>(warnings: string[], outcome: string, read: () => T): T | null {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof UrdfError) || error instanceof XacroError) throw error
    warnings.push(`${error.message} ${outcome}`)
    return null
  }
}

function readColor(place: string, material: XmlElement | undefined, warnings: string[]): Color {
  return leniently(
    warnings,
    'That colour is left out.',
    () => (readNumbers(place, childNamed(material, 'color'), 'rgba', 4) as Color) ?? null,
  )
}

export function readLinks(robot: XmlElement, warnings: string[]): UrdfLink[] {
  const palette = new Map<string | undefined, Color>()
  const define = (place: string, material: XmlElement | undefined): Color => {
    const color = readColor(place, material, warnings)
    const name = material?.attributes.name
    if (color && name && !palette.has(name)) palette.set(name, color)
    return color
  }
  for (const material of childrenNamed(robot, 'material'))
    define(`Material ${quote(material.attributes.name ?? '')}`, material)

  const byName: [UrdfVisual, string | undefined][] = []
  const links = childrenNamed(robot, 'link').map((element, i): UrdfLink => {
    const name = requireText(`Link number ${i + 1}`, element, 'link', 'name')
    const place = `Link ${quote(name)}`
    checkNoMacros(place, element, true)
    const visuals = childrenNamed(element, 'visual').flatMap((visual): UrdfVisual[] => {
      const material = childNamed(visual, 'material')
      const color = define(place, material)
      const read = leniently(warnings, 'That visual is left out.', () => ({
        origin: readOrigin(place, visual),
        geometry: readGeometry(place, childrenNamed(childNamed(visual, 'geometry'))[0]),
        color,
      }))
      if (read && !color) byName.push([read, material?.attributes.name])
      return read ? [read] : []
    })
    return { name, visuals }
  })
  // A link may name a material that a later link defines.
  for (const [visual, name] of byName) visual.color = (palette.get(name)?.slice() as Color) ?? null
  return links
}
