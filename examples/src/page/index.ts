export { addAngleSlider } from './angle-slider'
export { addMatrixReadout } from './matrix-readout'
export { createShell } from './shell'
export { addTextReadout } from './text-readout'
