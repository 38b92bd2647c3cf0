/** Reads attributes. `place` is what an error names, such as `Joint "elbow"`. */
import type { XmlElement } from '@rgrove/parse-xml'
import { toQuat } from '#core/euler.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import { quote, UrdfError, XacroError } from './error.js'
import type { UrdfPose, Vector } from './model.js'
import { childNamed } from './xml.js'

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

export function needsXacro(place: string, what: string, otherWay = ''): UrdfError {
  return new XacroError(
    `${place} holds ${what}, so this is a xacro file: expand it with xacro first${otherWay}.`,
  )
}

function readText(place: string, element: XmlElement | undefined, attribute: string): string | undefined {
  const text = element?.attributes[attribute]
  if (text && /\$[{(]/.test(text))
    throw needsXacro(place, `${quote(text)} in <${element?.name} ${attribute}>`)
  return text
}

export function requireText(
  place: string,
  element: XmlElement | undefined,
  tag: string,
  attribute: string,
): string {
  const text = readText(place, element, attribute)
  if (!text) throw new UrdfError(`${place} has no <${tag} ${attribute}="…">.`)
  return text
}

/** Undefined for an attribute that is missing or blank. */
export function readNumbers(
  place: string,
  element: XmlElement | undefined,
  attribute: string,
  count: number,
): number[] | undefined {
  const text = readText(place, element, attribute)?.trim()
  if (!text) return undefined
  const where = `${place} has ${quote(text)} in <${element?.name} ${attribute}>`
  const words = text.split(/\s+/, count + 1)
  const bad = words.find((word) => !(NUMBER.test(word) && Number.isFinite(Number(word))))
  if (bad !== undefined) {
    const hint = bad.includes(',') ? ' Write decimals with a point, and separate numbers with spaces.' : ''
    throw new UrdfError(`${where}, and ${quote(bad)} is not a finite number.${hint}`)
  }
  if (words.length !== count)
    throw new UrdfError(`${where}, which must be ${count === 1 ? 'one number' : `${count} numbers`}.`)
  return words.map(Number)
}

export function readNumber(
  place: string,
  element: XmlElement | undefined,
  attribute: string,
): number | undefined {
  return readNumbers(place, element, attribute, 1)?.[0]
}

export function readVector(
  place: string,
  element: XmlElement | undefined,
  attribute: string,
): Vector | undefined {
  return readNumbers(place, element, attribute, 3) as Vector | undefined
}

export function readOrigin(place: string, parent: XmlElement): UrdfPose {
  const origin = childNamed(parent, 'origin')
  const position = readVector(place, origin, 'xyz') ?? [0, 0, 0]
  const rpy = readVector(place, origin, 'rpy')
  const quat = readNumbers(place, origin, 'quat_xyzw', 4)
  if (rpy && quat) throw new UrdfError(`${place} has both rpy and quat_xyzw in its <origin>. Keep one.`)
  const rotation = quat ? Float64Array.from(quat) : toQuat(new Float64Array(4), rpy ?? [0, 0, 0], 'xyz')
  if (!normalizeQuat(rotation)) throw new UrdfError(`${place} has a quat_xyzw of zero in its <origin>.`)
  return { position, rotation: [...rotation] as UrdfPose['rotation'] }
}
