import { launchAlways } from '../../../../devtools/production/launch.js'
import { inspectorComponent } from '../components.js'
import type { DevtoolsComponent, DevtoolsOptions, DevtoolsPanelOptions } from '../components.js'

export type { DevtoolsOptions, DevtoolsPanelOptions }

/** A button over the page that opens the inspector, in every build. */
export const SolidQueryDevtools: DevtoolsComponent<DevtoolsOptions> =
  /* @__PURE__ */ inspectorComponent(launchAlways, 'floating')

/** The inspector as a part of your own layout, in every build. */
export const SolidQueryDevtoolsPanel: DevtoolsComponent<DevtoolsPanelOptions> =
  /* @__PURE__ */ inspectorComponent(launchAlways, 'embedded')
