'use client'
import { launchInDevelopment } from '../../../devtools/launch.js'
import { inspectorComponent } from './components.js'
import type { DevtoolsComponent, DevtoolsOptions, DevtoolsPanelOptions } from './components.js'

export type { DevtoolsOptions, DevtoolsPanelOptions }

/** A button over the page that opens the inspector. It renders nothing in a production build. */
export const ReactQueryDevtools: DevtoolsComponent<DevtoolsOptions> =
  process.env.NODE_ENV === 'production'
    ? () => null
    : /* @__PURE__ */ inspectorComponent(launchInDevelopment, 'floating')

/** The inspector as a part of your own layout. It renders nothing in a production build. */
export const ReactQueryDevtoolsPanel: DevtoolsComponent<DevtoolsPanelOptions> =
  process.env.NODE_ENV === 'production'
    ? () => null
    : /* @__PURE__ */ inspectorComponent(launchInDevelopment, 'embedded')
