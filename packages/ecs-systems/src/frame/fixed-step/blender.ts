import { jointColumns } from '../../features/joints/component.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createColumns } from '../../storage/columns.js'
import { BLEND_COLUMNS, type BlendKernelColumns } from './columns.js'
import { createDrawing } from './drawing.js'
import { createHistory } from './history.js'

/** A world's history and its drawing, on the columns that they share. */
export const blenderOf = /* @__PURE__ */ defineFeature((scene) => {
  const columns: BlendKernelColumns = {
    ...jointColumns(scene),
    ...createColumns(scene.storage, BLEND_COLUMNS),
  }
  const history = createHistory(scene, columns)
  const draw = createDrawing(scene, columns, history)
  return { matrices: columns.drawn.matrices, alpha: columns.alpha, history, draw }
})
