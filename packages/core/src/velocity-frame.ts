import { reject } from './checks.js'

/** The axes that an angular velocity is given in: the body's own, or the fixed ones around it. */
export type VelocityFrame = 'local' | 'parent'

export function isLocal(frame: VelocityFrame): boolean {
  if (frame !== 'local' && frame !== 'parent') reject('frame', "'local' or 'parent'", frame)
  return frame === 'local'
}
