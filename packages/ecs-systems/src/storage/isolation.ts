/** Browsers share memory between threads only on a page that is cross-origin isolated. */
export function checkIsolated(): void {
  if (typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false) return
  throw new Error(
    'Threads need a cross-origin isolated page. Serve it over HTTPS or from localhost, with the headers ' +
      '"Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp".',
  )
}
