import { launchInDevelopment } from '../../../devtools/launch.js'
import { inspectorComponent } from './components.js'
import type { DevtoolsComponent, DevtoolsOptions, DevtoolsPanelOptions } from './components.js'

export type { DevtoolsOptions, DevtoolsPanelOptions }

/** A button over the page that opens the inspector. It renders nothing in a production build. */
export const VueQueryDevtools: DevtoolsComponent<DevtoolsOptions> =
  process.env.NODE_ENV === 'production'
    ? ((() => null) as never)
    : /* @__PURE__ */ inspectorComponent(launchInDevelopment, 'floating')

/** The inspector as a part of your own layout. It renders nothing in a production build. */
export const VueQueryDevtoolsPanel: DevtoolsComponent<DevtoolsPanelOptions> =
  process.env.NODE_ENV === 'production'
    ? ((() => null) as never)
    : /* @__PURE__ */ inspectorComponent(launchInDevelopment, 'embedded')
