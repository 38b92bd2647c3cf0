/** How a clip's time advances. */

/** The time, and how far it is to move. */
export const clock = new Float64Array(2)
/** What `advanceClock` last covered; see `reportJumps`. */
export const span = new Float64Array(3)

/** Moves `clock[0]` on, and wraps or clamps it. */
export function advanceClock({ duration }: { readonly duration: number }, loop: boolean): void {
  const time = clock[0]
  const later = time + clock[1]
  span[0] = Math.min(time, later)
  // Going backwards from the very end crosses no seam.
  span[1] = later < time ? Math.min(time, duration * (1 - 1e-15)) : later
  span[2] = loop ? duration : 0
  clock[0] =
    loop && duration > 0
      ? later - duration * Math.floor(later / duration)
      : Math.min(Math.max(later, 0), duration)
}
