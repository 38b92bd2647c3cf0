import type { EntityId } from 'bitecs'
import { checkChoice, checkNotNegative, reject } from '#core/checks.js'
import { detach } from '../../bitecs/entities.js'
import { entityAt } from '../../bitecs/registry.js'
import type { Tracked, Values } from '../../bitecs/track.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import { ADJUSTS, SETS, type Traits } from '../../scene/state/driver.js'
import { CARRIED, createPose, POSITION, ROTATION, SCALE } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { createSlotSet, exclude, type SlotSet } from '../../storage/slot-set.js'
import { SLERP } from '../tweens/component.js'
import { ENDLESS, ONE_WAY, WAY_BACK, WAY_OUT } from './codes.js'
import type { ClockColumns } from './columns.js'
import { isEasingCode } from './easings.js'
import type { Path } from './paths.js'

/** A part of the local pose. Each has a tween of its own. */
export type TweenPart = 'position' | 'rotation' | 'scale'

/** All the tweens of one part. */
export interface Track<Columns extends ClockColumns = ClockColumns> extends Path<Columns> {
  readonly part: TweenPart
  readonly flag: number
  readonly tracked: Tracked
  /** The easing functions of the tweens that have one, and their slots. */
  readonly curves: Map<number, (t: number) => number>
  readonly curved: SlotSet
  claim(eid: EntityId): void
  /** Drops what is known of a slot's tween outside its columns. */
  forget(slot: number): void
  stop(slot: number): void
}

export const MAX_REPEAT = 2 ** 31 - 1

const FLAGS = { position: POSITION, rotation: ROTATION, scale: SCALE }
const present = /* @__PURE__ */ createPose()

function checkClock(name: string, { duration, repeat, easing, yoyo }: Values): void {
  checkNotNegative(`${name}.duration`, duration)
  if (repeat < ENDLESS || repeat > MAX_REPEAT) reject(`${name}.repeat`, `from -1 to ${MAX_REPEAT}`, repeat)
  if (!isEasingCode(easing)) reject(`${name}.easing`, 'the code of an easing', easing)
  checkChoice(`${name}.yoyo`, yoyo, [ONE_WAY, WAY_OUT, WAY_BACK])
}

export function defineTrack<Columns extends ClockColumns>(
  scene: Scene,
  name: string,
  part: TweenPart,
  path: Path<Columns>,
): Track<Columns> {
  const { Tween, tweens, chained, ended, restarted } = path.columns
  const flag = FLAGS[part]
  const twin = flag === ROTATION ? SLERP : undefined
  const traits: Traits = { name, parts: flag, effect: SETS, allows: ADJUSTS, transient: true, twin }
  const curves = new Map<number, (t: number) => number>()
  const curved = createSlotSet(scene.storage.slots)

  function claim(eid: EntityId): void {
    claimParts(scene, eid, traits)
  }

  function forget(slot: number): void {
    exclude(chained, slot)
    exclude(ended, slot)
    exclude(restarted, slot)
    exclude(curved, slot)
    curves.delete(slot)
  }

  function stop(slot: number): void {
    detach(scene, entityAt(scene, slot), Tween)
  }

  const tracked = defineComponent(scene, {
    name,
    component: Tween,
    members: tweens,
    driver: {
      traits,
      follow(slot, _pose, parts) {
        if (parts & flag && !(parts & CARRIED)) stop(slot)
      },
      carry: path.carry,
    },
    reset(slot) {
      for (const column of Object.values(Tween)) column[slot] = 0
      loadPose(present, scene, slot)
      path.aim(slot, present[part], present[part])
    },
    check(values, _slot, eid) {
      checkClock(name, values)
      path.check?.(values)
      claim(eid)
    },
    changed: (slot) => exclude(ended, slot),
    leave: forget,
  })
  return { ...path, part, flag, tracked, curves, curved, claim, forget, stop }
}
