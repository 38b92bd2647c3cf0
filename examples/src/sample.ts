/** The values of `at` for `steps` even steps from 0 to 1, both ends included. */
export function sample<Value>(steps: number, at: (fraction: number) => Value): Value[] {
  return Array.from({ length: steps + 1 }, (_, step) => at(step / steps))
}
