/** The options and the state of an IK target that the released `IkTarget` has no columns for. */
import { defineComponent } from '../../scene/poses/drivers.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createColumns } from '../../storage/columns.js'
import { createSlotSet } from '../../storage/slot-set.js'
import { IK_TRACKING_COLUMNS, type IkTrackingColumns } from './tracking-columns.js'

function resetTracking(IkTracking: IkTrackingColumns, slot: number): void {
  for (const column of Object.values(IkTracking)) column[slot] = Array.isArray(column) ? [] : 0
  IkTracking.positionWeightX[slot] = IkTracking.positionWeightY[slot] = IkTracking.positionWeightZ[slot] = 1
  IkTracking.rotationWeightX[slot] = IkTracking.rotationWeightY[slot] = IkTracking.rotationWeightZ[slot] = 1
  IkTracking.gapRotationW[slot] = 1
}

/** An IK target without the component, as from an old snapshot, runs on its default values. */
export const ikTrackingFeature = /* @__PURE__ */ defineFeature((scene) => {
  const { IkTracking } = createColumns(scene.storage, IK_TRACKING_COLUMNS)
  const reset = (slot: number): void => resetTracking(IkTracking, slot)
  const tracked = defineComponent(scene, {
    name: 'IkTracking',
    component: IkTracking,
    needsTransform: true,
    members: createSlotSet(scene.storage.slots),
    reset,
    leave: reset,
  })
  return { IkTracking, tracked }
})
