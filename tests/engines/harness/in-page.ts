// These functions are sent to the page as text, so they use nothing from around them.

/** The elements that match a CSS selector and hold `text`, in the page and its shadow roots. */
export function findAll(selector: string, text = ''): HTMLElement[] {
  const roots: ParentNode[] = [document]
  for (const root of roots) {
    for (const { shadowRoot } of root.querySelectorAll('*')) if (shadowRoot) roots.push(shadowRoot)
  }
  return roots
    .flatMap((root) => [...root.querySelectorAll<HTMLElement>(selector)])
    .filter((element) => element.getClientRects().length > 0 && element.textContent.includes(text))
}

/** The middle of an element, unless it is missing, disabled or covered. */
export function pointToClick(element?: HTMLElement) {
  if (!element || element.matches(':disabled')) return undefined
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' })
  const { left, top, width, height } = element.getBoundingClientRect()
  const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)]
  const topmost = (element.getRootNode() as Document | ShadowRoot).elementFromPoint(x, y)
  return element.contains(topmost) ? { x, y } : undefined
}
