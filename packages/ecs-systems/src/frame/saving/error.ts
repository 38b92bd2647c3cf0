/** Why a file was refused. */
export type SceneFileFault = 'foreign' | 'truncated' | 'damaged' | 'newer' | 'mismatch' | 'capacity'

/** What `loadScene` throws for a file that it cannot load. The world is then as it was. */
export class SceneFileError extends Error {
  /** For a message of your own. `'foreign'` is any file that `saveScene` did not write. */
  readonly fault: SceneFileFault

  constructor(fault: SceneFileFault, message: string, options?: ErrorOptions) {
    super(message, options)
    this.name = 'SceneFileError'
    this.fault = fault
  }
}

export function damaged(what: string): SceneFileError {
  return new SceneFileError('damaged', `The saved scene is damaged: ${what}. Load another copy.`)
}

/** A name from a file may be of any length. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 60 ? `${name.slice(0, 60)}…` : name)
}
