import { launchAlways } from '../../../../devtools/production/launch.js'
import { panelInjector, type InjectDevtoolsPanel } from '../inject-devtools-panel.js'
import { devtoolsFeature, type WithDevtools } from '../with-devtools.js'

export type * from '../public-types.js'

/** Adds the inspector. In a production build it shows when `loadDevtools` is `true`. */
export const withDevtools: WithDevtools = /* @__PURE__ */ devtoolsFeature(launchAlways)

/** Shows the inspector in an element of your own, in every build. */
export const injectDevtoolsPanel: InjectDevtoolsPanel = /* @__PURE__ */ panelInjector(launchAlways)
