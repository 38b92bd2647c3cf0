import { getTransformComponents } from 'bitecs-transform'
import type { FolderApi } from 'tweakpane'
import { addSlider } from '../page'
import type { Robot } from './robot'

/** Adds a slider for each joint, and returns the function that moves the knobs to where the joints are. */
export function addJointSliders(
  folder: FolderApi,
  { world, joints, bounds }: Robot,
  onMove: () => void,
): () => void {
  const { Joint } = getTransformComponents(world)
  const sliders = joints.map(({ name, eid, color }) => {
    const slides = Joint.type[eid] === 1
    // A slider needs ends, even where the joint has none.
    const reach = slides ? bounds.radius : 2 * Math.PI
    return addSlider(folder, {
      label: name,
      unit: slides ? 'metres' : 'degrees',
      color,
      value: Joint.value[eid],
      min: Number.isFinite(Joint.min[eid]) ? Joint.min[eid] : -reach,
      max: Number.isFinite(Joint.max[eid]) ? Joint.max[eid] : reach,
      onChange(value) {
        onMove()
        Joint.value[eid] = value
      },
    })
  })
  return () => {
    for (const [i, { eid }] of joints.entries()) sliders[i].value = Joint.value[eid]
  }
}
