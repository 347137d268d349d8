import { inspectorTag } from '../recording/user-input.js'
import { styles } from './styles/index.js'

/** Appends an element whose shadow root holds the styles, and gives the place to render into. */
export function attachHost(parent: Element, nonce: string | undefined) {
  const page = parent.ownerDocument
  const host = page.createElement(inspectorTag)
  const shadow = host.attachShadow({ mode: 'open' })
  // A constructed sheet passes any content security policy.
  const Sheet = shadow.adoptedStyleSheets && page.defaultView?.CSSStyleSheet
  if (Sheet) {
    const sheet = new Sheet()
    sheet.replaceSync(styles)
    shadow.adoptedStyleSheets = [sheet]
  } else {
    shadow.append(Object.assign(page.createElement('style'), { nonce, textContent: styles }))
  }
  const root = shadow.appendChild(page.createElement('div'))
  root.className = 'root'
  // What is typed here is not meant for the app's shortcuts.
  for (const type of ['keydown', 'keyup', 'keypress']) {
    root.addEventListener(type, (event) => event.stopPropagation())
  }
  parent.append(host)
  return { host, root }
}
