// pngjs ships no types, and this is all that the tests use of it.
declare module 'pngjs' {
  export const PNG: { sync: { read(file: Uint8Array): { data: Uint8Array } } }
}
