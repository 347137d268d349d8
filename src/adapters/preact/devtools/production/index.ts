export {
  ReactQueryDevtools as PreactQueryDevtools,
  ReactQueryDevtoolsPanel as PreactQueryDevtoolsPanel,
} from '../../../react/devtools/production/index.js'
export type {
  DevtoolsOptions,
  DevtoolsPanelOptions,
} from '../../../react/devtools/production/index.js'
