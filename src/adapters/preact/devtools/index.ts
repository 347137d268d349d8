export {
  ReactQueryDevtools as PreactQueryDevtools,
  ReactQueryDevtoolsPanel as PreactQueryDevtoolsPanel,
} from '../../react/devtools/index.js'
export type { DevtoolsOptions, DevtoolsPanelOptions } from '../../react/devtools/index.js'
