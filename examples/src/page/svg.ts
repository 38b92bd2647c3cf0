export function drawSvg(
  parent: Element,
  tag: string,
  attributes: Record<string, string | number>,
  text = '',
): Element {
  const node = parent.appendChild(document.createElementNS('http://www.w3.org/2000/svg', tag))
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value))
  node.textContent = text
  return node
}
