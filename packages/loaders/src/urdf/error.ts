/** A file or a model that is no valid robot. The message names the place and the cause. */
export class UrdfError extends Error {
  override readonly name = 'UrdfError'
}

/** A file whose macros are not expanded. In a visual, that is an error unless macros are skipped. */
export class XacroError extends UrdfError {}

/** Text from the file, cut to a length that suits a message. */
export function quote(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 80)}…` : text}"`
}
