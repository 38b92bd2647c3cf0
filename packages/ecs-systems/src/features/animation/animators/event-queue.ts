/** The events of an update, earliest first. It is a binary heap of records that are used again. */
import type { EntityId } from 'bitecs'

/** What `onClipEvent` reports. The object is used again, so copy what you want to keep. */
export interface ClipEvent {
  readonly type: 'end' | 'loop' | 'marker'
  /** The entity that the clip was played on, and its layer. */
  readonly eid: EntityId
  readonly layer: number
  readonly clipName: string
  /** The marker's name, or `''`. */
  readonly name: string
  /** In the clip's seconds: the marker's time, or the end that was reached. */
  readonly time: number
  /** The clip's share of its layer after the update, which is below 1 in a blend or while it fades in. */
  readonly weight: number
}

class QueuedEvent implements ClipEvent {
  type: ClipEvent['type'] = 'end'
  eid = 0
  layer = 0
  clipName = ''
  name = ''
  time = Number.NaN
  weight = Number.NaN
  /** Tells the entity from a later one with its id. */
  generation = 0
  /** Counts the updates that listeners have run. */
  update = 0
  /** The billionths of its update that had passed. Whole, so that no comparison boxes it. */
  moment = 0
  serial = 0
}

function isEarlier(a: QueuedEvent, b: QueuedEvent): boolean {
  if (a.update !== b.update) return a.update < b.update
  return a.moment < b.moment || (a.moment === b.moment && a.serial < b.serial)
}

export class EventQueue {
  size = 0
  /** The heap, and after it the spare records. */
  private readonly records: QueuedEvent[] = []
  /** The record that `take` gave last, which a listener may still be reading. */
  private taken = new QueuedEvent()
  private serial = 0

  /** The record to fill in before `add`. */
  draft(): QueuedEvent {
    if (this.size === this.records.length) this.records.push(new QueuedEvent())
    return this.records[this.size]
  }

  add(): void {
    const { records } = this
    if (this.size === 0) this.serial = 0
    let at = this.size++
    const event = records[at]
    event.serial = this.serial++
    for (; at > 0 && isEarlier(event, records[(at - 1) >> 1]); at = (at - 1) >> 1)
      records[at] = records[(at - 1) >> 1]
    records[at] = event
  }

  take(): QueuedEvent {
    const { records } = this
    const first = records[0]
    const size = --this.size
    const last = records[size]
    let at = 0
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && isEarlier(records[child + 1], records[child])) child++
      if (!isEarlier(records[child], last)) break
      records[at] = records[child]
      at = child
    }
    records[at] = last
    records[size] = this.taken
    this.taken = first
    return first
  }
}
