import type { QueryClient } from '../../../core/index.js'
import type { Inspector, Launch, Layout } from '../../../devtools/inspector.js'
import { panelHeight, type FloatingOptions, type PanelOptions } from '../../../devtools/options.js'
import { useClient } from '../client.js'
import type { Accessor, Solid } from '../runtime.js'

/** The props of `SolidQueryDevtools`. */
export interface DevtoolsOptions extends FloatingOptions {
  /** The default is the provider's. */
  client?: QueryClient
}

/** The props of `SolidQueryDevtoolsPanel`. */
export interface DevtoolsPanelOptions extends PanelOptions {
  /** The default is the provider's. */
  client?: QueryClient
  /** CSS properties for the element around the panel, which is 500px high by default. */
  style?: object
}

export interface SolidWithEffects extends Solid {
  effect: <Value>(compute: () => Value, apply: (value: Value) => void) => void
}

function setStyle(element: HTMLElement, style: object): void {
  element.style.cssText = ''
  for (const [name, value] of Object.entries(style)) element.style.setProperty(name, value ?? '')
}

/** The element comes from an effect, so the server and the hydrating browser both render nothing. */
export function inspectorElement(
  solid: SolidWithEffects,
  launch: Launch,
  layout: Layout,
  props: DevtoolsOptions & DevtoolsPanelOptions,
): Accessor<HTMLElement | undefined> {
  const client = useClient(solid, () => props.client)
  const [element, show] = solid.cell<HTMLElement | undefined>(undefined)
  let parent: HTMLElement | undefined
  let inspector: Inspector | undefined

  solid.effect(
    () => ({ ...props, style: { ...props.style }, client: client() }),
    ({ style, ...settings }) => {
      parent ??= document.createElement('div')
      setStyle(
        parent,
        layout === 'embedded' ? { height: panelHeight, ...style } : { display: 'contents' },
      )
      if (inspector) return inspector.update(settings)
      inspector = launch(layout, parent, settings)
      show(parent)
    },
  )
  solid.onCleanup(() => inspector?.unmount())
  return element
}
