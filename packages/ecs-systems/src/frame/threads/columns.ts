import { slotSet } from '../../storage/slot-set.js'

export const THREAD_COLUMNS = {
  /** The entities that the sweep of a later chunk reads, and their ancestors. */
  trunk: slotSet,
  activeTrunk: slotSet,
}
