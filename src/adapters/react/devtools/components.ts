'use client'
import { createElement, useEffect, useRef } from 'react'
import type { CSSProperties, ReactElement } from 'react'
import type { QueryClient } from '../../../core/index.js'
import type { Inspector, Launch, Layout } from '../../../devtools/inspector.js'
import { panelHeight, type FloatingOptions, type PanelOptions } from '../../../devtools/options.js'
import { useQueryClient } from '../context/query-client-provider.js'

/** The props of `ReactQueryDevtools`. */
export interface DevtoolsOptions extends FloatingOptions {
  /** The default is the provider's. */
  client?: QueryClient
}

/** The props of `ReactQueryDevtoolsPanel`. */
export interface DevtoolsPanelOptions extends PanelOptions {
  /** The default is the provider's. */
  client?: QueryClient
  /** For the element around the panel, which is 500px high by default. */
  style?: CSSProperties
}

export type DevtoolsComponent<Props> = (props: Props) => ReactElement | null

export function inspectorComponent(
  launch: Launch,
  layout: Layout,
): DevtoolsComponent<DevtoolsOptions & DevtoolsPanelOptions> {
  return function QueryDevtools({ style, ...options }) {
    const settings = { ...options, client: useQueryClient(options.client) }
    const parent = useRef<HTMLDivElement>(null)
    const inspector = useRef<Inspector | undefined>(undefined)

    // Not layout effects: Suspense ends those when it hides this, and the recording with them.
    useEffect(() => {
      if (inspector.current) inspector.current.update(settings)
      else inspector.current = launch(layout, parent.current!, settings)
    })
    useEffect(
      () => () => {
        inspector.current?.unmount()
        inspector.current = undefined
      },
      [],
    )

    const box = layout === 'embedded' ? { height: panelHeight, ...style } : { display: 'contents' }
    return createElement('div', { ref: parent, style: box })
  }
}
