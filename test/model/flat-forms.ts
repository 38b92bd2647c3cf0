/** The 2D forms of an argument: `[x, y]`, and one number for a scale. */

/** Now and then, a shorter form of `vector`. */
export function shorten(random, vector, { toOne = false } = {}) {
  if (random.chance(0.6)) return vector
  return toOne && random.chance(0.5) ? vector[0] : vector.slice(0, 2)
}

/** What an argument stands for, where `[x, y]` has the given `z`. */
export function fillIn(argument, z) {
  if (typeof argument === 'number') return [argument, argument, argument]
  return argument.length === 2 ? [...argument, z] : argument
}
