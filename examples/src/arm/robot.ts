import type { EntityId, World } from 'bitecs'
import type { Bounds, Color, Painter } from '../stage'

export interface Drawing {
  warnings: readonly string[]
  paint(painter: Painter): void
}

/** What the scene needs of a robot, built in or opened. Each has a world of its own. */
export interface Robot extends Drawing {
  name: string
  world: World
  base: EntityId
  /** The joints that get a slider. */
  joints: { name: string; eid: EntityId; color: Color }[]
  /** The links that can be dragged, the likeliest first. */
  tools: [name: string, eid: EntityId][]
  bounds: Pick<Bounds, 'center' | 'radius'>
  /** Absent if it has no collision shapes. */
  loadCollisions?(): Promise<Drawing>
}
