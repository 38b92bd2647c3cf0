import type { World } from 'bitecs'
import { getBackend } from 'bitecs-transform'
import type { Threads } from 'bitecs-transform/threads'
import type { FolderApi } from 'tweakpane'
import { addGroup, addNote, addToggle } from '../page'

/** Below this the library leaves its workers asleep, since waking them would take longer than the work. */
const FEWEST_ENTITIES = 16_384

const TOO_SMALL = 'Worlds under about 16,000 entities stay on one thread. Add entities to use more.'
const NO_SIMD = 'The JavaScript back end stays on one thread.'
const NOT_ISOLATED =
  'Threads are off, since this page is not cross-origin isolated. It needs HTTPS or localhost, and the headers ' +
  '“Cross-Origin-Opener-Policy: same-origin” and “Cross-Origin-Embedder-Policy: require-corp”.'

export interface ThreadSwitch {
  /** Moves the threads, if they are on, to a new world of `size` entities. */
  follow(world: World, size: number): void
  /** The threads that share an update, the page's own included. */
  countInUse(): number
}

/** Adds the switch, and a note in `host` that says why it has no effect where it has none. */
export function addThreadSwitch(
  pane: FolderApi,
  host: HTMLElement,
  start: (world: World) => Promise<Threads>,
): ThreadSwitch {
  const group = addGroup(pane)
  const toggle = addToggle(group, 'Threads', false, refresh)
  const showNote = addNote(host)
  group.disabled = !crossOriginIsolated

  let shown: { world: World; size: number }
  let running: { world: World; threads: Threads } | null = null
  let turn = Promise.resolve()

  function listObstacles(): string[] {
    if (!crossOriginIsolated) return [NOT_ISOLATED]
    if (!toggle.value) return []
    if (getBackend(shown.world) === 'js') return [NO_SIMD]
    return shown.size < FEWEST_ENTITIES ? [TOO_SMALL] : []
  }

  async function startOrStop(): Promise<void> {
    const world = toggle.value && listObstacles().length === 0 ? shown.world : undefined
    if (world === running?.world) return
    running?.threads.stop()
    running = null
    if (world) running = { world, threads: await start(world) }
  }

  function refresh(): void {
    showNote(listObstacles())
    // Workers take a moment to start, so each change waits for the one before.
    turn = turn.then(startOrStop).catch((error: Error) => {
      toggle.value = false
      showNote([error.message])
    })
  }

  return {
    follow(world, size) {
      shown = { world, size }
      refresh()
    },
    countInUse: () => (running?.world === shown.world ? running.threads.count : 1),
  }
}
