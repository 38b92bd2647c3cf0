import type { XmlElement } from '@rgrove/parse-xml'
import { quote } from './error.js'
import { needsXacro } from './values.js'
import { childrenNamed } from './xml.js'

const isMacro = ({ name }: XmlElement): boolean => name.startsWith('xacro:')

function placeOf({ name: tag, attributes: { name } }: XmlElement): string {
  if (tag === 'link') return `Link ${quote(name ?? '')}`
  return tag === 'joint' ? `Joint ${quote(name ?? '')}` : `The element ${quote(tag)}`
}

/**
 * Takes leftover xacro macros out of the tree. One in a joint, or directly in the robot, may stand for
 * an origin or for whole limbs, so it is refused unless `skipAll` is set. Others cannot change the motion.
 */
export function dropMacros(robot: XmlElement, skipAll: boolean, warnings: string[]): void {
  function dropFrom(element: XmlElement, place: string, skips: boolean): void {
    const macros = new Set<unknown>()
    for (const child of childrenNamed(element)) {
      if (isMacro(child)) {
        const what = `the macro ${quote(child.name)}`
        if (!skips) throw needsXacro(place, what, ', or skip its macros with `skipMacros`')
        warnings.push(`${place} holds ${what}, which is skipped.`)
        macros.add(child)
      } else if (element === robot) dropFrom(child, placeOf(child), skipAll || child.name !== 'joint')
      else dropFrom(child, place, skips)
    }
    if (macros.size > 0) element.children = element.children.filter((child) => !macros.has(child))
  }
  dropFrom(robot, 'The robot', skipAll)
}
