import { decode } from './decode.js'
import { quote, UrdfError } from './error.js'
import { readJoint } from './joints.js'
import { readLinks } from './links.js'
import { dropMacros } from './macros.js'
import { hasValue, type UrdfJoint, type UrdfModel } from './model.js'
import { arrange } from './tree.js'
import { childrenNamed, parseRoot } from './xml.js'

/** The options of `parseUrdf`. */
export interface UrdfOptions {
  /**
   * Skips, with a warning each, the xacro macros that are otherwise refused: those in a joint or directly
   * in the robot, and visuals with an expression. Whatever they stand for is missing from the model.
   */
  skipMacros?: boolean
}

const MAX_LENGTH = 16 * 2 ** 20

function toText(source: string | Uint8Array | ArrayBuffer, warnings: string[]): string {
  const content = source instanceof ArrayBuffer ? new Uint8Array(source) : source
  if (typeof content !== 'string' && !ArrayBuffer.isView(content)) {
    throw new TypeError(`\`source\` must be the text or the bytes of a URDF file, but is ${String(source)}.`)
  }
  if (content.length > MAX_LENGTH)
    throw new UrdfError(
      `The file is too large: its size is ${content.length}, and the limit is ${MAX_LENGTH}.`,
    )
  return typeof content === 'string' ? content : decode(content, warnings)
}

/** Parts cut from a larger robot often keep a mimic of a joint that stayed behind. */
function freeOrphanMimics(joints: readonly UrdfJoint[], warnings: string[]): void {
  const names = new Set(joints.map(({ name }) => name))
  for (const joint of joints) {
    if (!joint.mimic || names.has(joint.mimic.joint)) continue
    warnings.push(
      `Joint ${quote(joint.name)} mimics the joint ${quote(joint.mimic.joint)}, which is missing, so it moves on its own.`,
    )
    joint.mimic = null
  }
}

/** A joint without a value of its own counts as 0 to those that mimic it. */
function lockIdleMimics(joints: readonly UrdfJoint[], warnings: string[]): void {
  const moving = new Set(joints.filter(hasValue).map(({ name }) => name))
  for (const joint of joints) {
    if (!joint.mimic || moving.has(joint.mimic.joint)) continue
    const { joint: source, offset } = joint.mimic
    warnings.push(
      `Joint ${quote(joint.name)} mimics ${quote(source)}, which has no value, so it is locked at ${offset}.`,
    )
    joint.limit = { lower: offset, upper: offset }
    joint.mimic = null
  }
}

/**
 * Reads a URDF file into plain data. Bytes may be UTF-8, UTF-16 or any encoding that the file declares.
 * Nothing is fetched: meshes and textures come as their file names.
 *
 * @throws UrdfError if it is no valid robot, or is over 16 MiB, 20,000 links, 500,000 elements
 * or 100 levels of nesting.
 */
export function parseUrdf(source: string | Uint8Array | ArrayBuffer, options?: UrdfOptions): UrdfModel {
  const skipMacros = Boolean(options?.skipMacros)
  const warnings: string[] = []
  const robot = parseRoot(toText(source, warnings))
  if (robot.name !== 'robot')
    throw new UrdfError(`The file is not URDF: its root element is ${quote(robot.name)}, not <robot>.`)
  dropMacros(robot, skipMacros, warnings)
  const joints = childrenNamed(robot, 'joint').map((element, i) => readJoint(element, i, warnings))
  const links = readLinks(robot, skipMacros, warnings)
  freeOrphanMimics(joints, warnings)
  const { root } = arrange(links, joints)
  lockIdleMimics(joints, warnings)
  return { name: robot.attributes.name ?? '', root, links, joints, warnings }
}
