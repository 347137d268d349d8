import { defineComponent, h, onBeforeUnmount, onMounted, shallowRef, toRaw, watch } from 'vue'
import type { DefineComponent, StyleValue } from 'vue'
import type { QueryClient } from '../../../core/index.js'
import type { Inspector, Launch, Layout } from '../../../devtools/inspector.js'
import { panelHeight, type FloatingOptions, type PanelOptions } from '../../../devtools/options.js'
import { useQueryClient } from '../use-query-client.js'

/** The props of `VueQueryDevtools`. */
export interface DevtoolsOptions extends FloatingOptions {
  /** The default is the plugin's. */
  client?: QueryClient
}

/** The props of `VueQueryDevtoolsPanel`. */
export interface DevtoolsPanelOptions extends PanelOptions {
  /** The default is the plugin's. */
  client?: QueryClient
  /** For the element around the panel, which is 500px high by default. */
  style?: Partial<CSSStyleDeclaration> | StyleValue
}

export type DevtoolsComponent<Props> = DefineComponent<Props, {}, unknown>

export function inspectorComponent<Props>(
  launch: Launch,
  layout: Layout,
): DevtoolsComponent<Props> {
  const component = defineComponent(
    (props: DevtoolsOptions & PanelOptions) => {
      const first = props.client ?? useQueryClient()
      // A reactive proxy cannot reach a client's private fields.
      const settings = () => ({ ...props, client: toRaw(props.client ?? first) })
      const parent = shallowRef<HTMLElement>()
      let inspector: Inspector | undefined

      onMounted(() => (inspector = launch(layout, parent.value!, settings())))
      watch(settings, (next) => inspector?.update(next))
      onBeforeUnmount(() => inspector?.unmount())

      // Vue merges a given `style` into this one.
      const style = layout === 'embedded' ? { height: panelHeight } : { display: 'contents' }
      return () => h('div', { ref: parent, style })
    },
    {
      name: 'VueQueryDevtools',
      props: {
        client: null,
        initialIsOpen: Boolean,
        position: null,
        buttonPosition: null,
        errorTypes: null,
        hideDisabledQueries: Boolean,
        theme: null,
        styleNonce: null,
        shadowDOMTarget: null,
        trustedTypesPolicy: null,
        onClose: null,
      },
    },
  )
  return component as unknown as DevtoolsComponent<Props>
}
