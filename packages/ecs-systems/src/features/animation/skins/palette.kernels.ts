import { defineFeature } from '../../../scene/state/feature.js'
import { loadSimdKernels } from '../../../storage/load-kernels.js'
import { BINARY } from './palette.binary.generated.js'

/** All but the counts are addresses. */
export interface PaletteKernels {
  writePalette(
    out: number,
    matrices: number,
    slots: number,
    binds: number,
    count: number,
    frame: number,
  ): void
  writeRows(
    out: number,
    matrices: number,
    slots: number,
    binds: number,
    count: number,
    stride: number,
    rows: number,
  ): void
}

/** Null on the TypeScript back end. */
export const paletteKernelsOf = /* @__PURE__ */ defineFeature(({ storage, columns: { scratch } }) =>
  loadSimdKernels<PaletteKernels>(storage, BINARY, { scratch }),
)
