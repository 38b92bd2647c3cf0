import type { XmlElement } from '@rgrove/parse-xml'
import { normalize } from '#core/math/vector.js'
import { quote, UrdfError } from './error.js'
import { hasValue, type UrdfJoint, type Vector } from './model.js'
import { readNumber, readOrigin, readVector, requireText } from './values.js'
import { childNamed } from './xml.js'

const TYPES: readonly string[] = ['revolute', 'continuous', 'prismatic', 'fixed', 'floating', 'planar']

function readAxis(place: string, element: XmlElement, type: UrdfJoint['type']): Vector {
  // Exporters give fixed joints an axis of zero.
  if (type === 'fixed' || type === 'floating') return [1, 0, 0]
  const axis = Float64Array.from(readVector(place, childNamed(element, 'axis'), 'xyz') ?? [1, 0, 0])
  if (!normalize(axis)) throw new UrdfError(`${place} has an <axis> of zero, which gives it no direction.`)
  return [...axis] as Vector
}

function readLimit(place: string, limit: XmlElement | undefined, warnings: string[]): UrdfJoint['limit'] {
  if (!limit) {
    warnings.push(`${place} has no <limit>, so it is unbounded.`)
    return null
  }
  const given = [readNumber(place, limit, 'lower'), readNumber(place, limit, 'upper')]
  const [lower = 0, upper = 0] = given
  if (lower > upper) {
    // Bullet's files say "no limits" in this way.
    warnings.push(
      `${place} has a lower limit of ${lower} above its upper limit of ${upper}, so it is unbounded.`,
    )
    return null
  }
  if (given.includes(undefined)) {
    warnings.push(
      `${place} has a <limit> without lower or upper, which is then 0${lower === upper ? ', so the joint is locked' : ''}.`,
    )
  }
  return { lower, upper }
}

function readMimic(place: string, mimic: XmlElement | undefined): UrdfJoint['mimic'] {
  if (!mimic) return null
  return {
    joint: requireText(place, mimic, 'mimic', 'joint'),
    multiplier: readNumber(place, mimic, 'multiplier') ?? 1,
    offset: readNumber(place, mimic, 'offset') ?? 0,
  }
}

export function readJoint(element: XmlElement, index: number, warnings: string[]): UrdfJoint {
  const name = requireText(`Joint number ${index + 1}`, element, 'joint', 'name')
  const place = `Joint ${quote(name)}`
  const type = requireText(place, element, 'joint', 'type').trim() as UrdfJoint['type']
  if (!TYPES.includes(type))
    throw new UrdfError(`${place} has the type ${quote(type)}. The types of URDF are ${TYPES.join(', ')}.`)
  const moves = hasValue({ type })
  const limit = moves ? childNamed(element, 'limit') : undefined
  const speed = readNumber(place, limit, 'velocity') ?? 0
  return {
    name,
    type,
    parent: requireText(place, childNamed(element, 'parent'), 'parent', 'link'),
    child: requireText(place, childNamed(element, 'child'), 'child', 'link'),
    origin: readOrigin(place, element),
    axis: readAxis(place, element, type),
    limit: moves && type !== 'continuous' ? readLimit(place, limit, warnings) : null,
    // Exporters write 0 where no speed was given.
    maxSpeed: speed > 0 ? speed : null,
    mimic: moves ? readMimic(place, childNamed(element, 'mimic')) : null,
  }
}
