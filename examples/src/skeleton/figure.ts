import type { EntityId, World } from 'bitecs'
import type { Clip } from 'bitecs-transform'
import type { Bounds, Painter } from '../stage'

/** What the scene needs of a rig, built in or opened. Each has a world of its own. */
export interface Figure {
  name: string
  world: World
  root: EntityId
  /** Those to choose from. */
  clips: Clip[]
  bounds: Pick<Bounds, 'center' | 'radius'>
  warnings: readonly string[]
  /** `xRay` shows the bones through the body. */
  paint(painter: Painter, xRay: boolean): void
}
