/** The entries of `all` that were named on the command line, or every one if none was. */
export function choose<Value>(all: Record<string, Value>, names: readonly string[]): [string, Value][] {
  const unknown = names.find((name) => !Object.hasOwn(all, name))
  if (unknown)
    throw new Error(`There is no scene '${unknown}'. The scenes are ${Object.keys(all).join(', ')}.`)
  return Object.entries(all).filter(([name]) => names.length === 0 || names.includes(name))
}
