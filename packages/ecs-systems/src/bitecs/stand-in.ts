import { $internal } from 'bitecs'

/** Has every function that needs a world, ours or bitecs's, throw `message` when it is given `standIn`. */
export function refuseAsWorld(standIn: object, message: string): void {
  Object.defineProperty(standIn, $internal, {
    get() {
      throw new TypeError(message)
    },
  })
}
