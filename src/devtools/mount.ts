import type { QueryClient } from '../core/index.js'
import type { Launch } from './inspector.js'
import type { FloatingOptions, PanelOptions } from './options.js'

export interface DevtoolsOptions extends FloatingOptions, PanelOptions {
  /** An element for the panel to fill, in place of floating over the page. Give it a height. */
  container?: Element
}

export function mountWith(
  launch: Launch,
  client: QueryClient,
  { container, ...options }: DevtoolsOptions = {},
): () => void {
  if (typeof document === 'undefined') return () => {}
  if (container !== undefined && typeof container?.append !== 'function') {
    throw new TypeError('mountDevtools: container must be an element. Leave it out to float.')
  }
  const parent = container ?? document.body ?? document.documentElement
  return launch(container ? 'embedded' : 'floating', parent, { ...options, client }).unmount
}
