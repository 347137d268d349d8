import { launchInDevelopment } from '../../../devtools/launch.js'
import { queryFeature } from '../providers.js'
import { panelInjector, type InjectDevtoolsPanel } from './inject-devtools-panel.js'
import { devtoolsFeature, type WithDevtools } from './with-devtools.js'

export type * from './public-types.js'

/** Adds the inspector: `provideTanStackQuery(client, withDevtools())`. Inert in production. */
export const withDevtools: WithDevtools =
  process.env.NODE_ENV === 'production'
    ? () => queryFeature('Devtools', [])
    : /* @__PURE__ */ devtoolsFeature(launchInDevelopment)

/** Shows the inspector in an element of your own. Inert in production. */
export const injectDevtoolsPanel: InjectDevtoolsPanel =
  process.env.NODE_ENV === 'production'
    ? () => ({ destroy() {} })
    : /* @__PURE__ */ panelInjector(launchInDevelopment)
