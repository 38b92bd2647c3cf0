const ROWS = '.fact, .matrix, .plot, .note, .tp-lblv, .summary'

/** Ends a scrolling box between two rows, where its lower edge would cut through one. */
export function keepRowsWhole(box: HTMLElement, panel: HTMLElement): void {
  function trim(): void {
    const { scrollTop } = box
    box.style.maxHeight = ''
    if (box.scrollHeight <= box.clientHeight) return
    const start = box.getBoundingClientRect().top - box.scrollTop
    const edge = start + box.clientHeight
    const cut = Array.from(box.querySelectorAll(ROWS), (row) => row.getBoundingClientRect()).find(
      ({ top, bottom }) => top < edge && bottom > edge,
    )
    if (cut) box.style.maxHeight = `${cut.top - start}px`
    box.scrollTop = scrollTop
  }
  // A frame later, since a scroll bar that comes or goes resizes what is observed.
  const observer = new ResizeObserver(() => requestAnimationFrame(trim))
  for (const target of [panel, ...box.children]) observer.observe(target)
}
