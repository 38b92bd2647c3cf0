import { quote, UrdfError } from './error.js'
import type { UrdfJoint, UrdfLink } from './model.js'

const MAX_LINKS = 20_000

function byName<Item extends { name: string }>(kind: string, items: readonly Item[]): Map<string, Item> {
  const map = new Map<string, Item>()
  for (const item of items) {
    if (map.has(item.name))
      throw new UrdfError(`Two ${kind}s are named ${quote(item.name)}. Each needs a name of its own.`)
    map.set(item.name, item)
  }
  return map
}

function listed(names: readonly string[]): string {
  return names.slice(0, 6).map(quote).join(', ') + (names.length > 6 ? ', …' : '')
}

/** Throws if following `next` from any of the names comes round to one of them. */
function checkAcyclic(
  kind: string,
  names: Iterable<string>,
  next: (name: string) => string | undefined,
): void {
  const cleared = new Set<string>()
  for (const first of names) {
    const trail = new Set<string>()
    for (let name: string | undefined = first; name !== undefined && !cleared.has(name); name = next(name)) {
      if (trail.has(name))
        throw new UrdfError(
          `There is a cycle of ${kind}: ${listed([...trail].slice([...trail].indexOf(name)))}.`,
        )
      trail.add(name)
    }
    for (const name of trail) cleared.add(name)
  }
}

/** Checks that links and joints make one tree, and returns its root and its joints, depth first. */
export function arrange(
  links: readonly UrdfLink[],
  joints: readonly UrdfJoint[],
): { root: string; order: UrdfJoint[] } {
  if (links.length === 0) throw new UrdfError('The robot has no <link>.')
  if (links.length > MAX_LINKS)
    throw new UrdfError(`The robot has ${links.length} links, and the limit is ${MAX_LINKS}.`)
  const below = new Map([...byName('link', links).keys()].map((name): [string, UrdfJoint[]] => [name, []]))
  const jointsByName = byName('joint', joints)
  const above = new Map<string, UrdfJoint>()
  for (const joint of joints) {
    const { name, parent, child, mimic } = joint
    const missing = [parent, child].find((link) => !below.has(link))
    if (missing !== undefined)
      throw new UrdfError(`Joint ${quote(name)} names the link ${quote(missing)}, which is missing.`)
    if (mimic && !jointsByName.has(mimic.joint))
      throw new UrdfError(`Joint ${quote(name)} mimics the joint ${quote(mimic.joint)}, which is missing.`)
    const rival = above.get(child)
    if (rival) {
      throw new UrdfError(
        `Link ${quote(child)} has two parents, through the joints ${listed([rival.name, name])}. That is a cycle, and a robot must be a tree.`,
      )
    }
    above.set(child, joint)
    below.get(parent)?.push(joint)
  }
  checkAcyclic('links', below.keys(), (link) => above.get(link)?.parent)
  checkAcyclic('mimic joints', jointsByName.keys(), (joint) => jointsByName.get(joint)?.mimic?.joint)
  const roots = [...below.keys()].filter((link) => !above.has(link))
  if (roots.length > 1)
    throw new UrdfError(
      `The robot has ${roots.length} root links, ${listed(roots)}. Join them, so that it has one.`,
    )

  const order: UrdfJoint[] = []
  const pending = below.get(roots[0])?.reverse() ?? []
  for (let joint = pending.pop(); joint; joint = pending.pop()) {
    order.push(joint)
    for (const next of below.get(joint.child)?.reverse() ?? []) pending.push(next)
  }
  return { root: roots[0], order }
}
