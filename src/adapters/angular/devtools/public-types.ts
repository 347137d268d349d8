export type {
  DevtoolsPanelOptions,
  DevtoolsPanelRef,
  InjectDevtoolsPanel,
  InjectDevtoolsPanelOptions,
} from './inject-devtools-panel.js'
export type {
  DevtoolsOptions,
  WithDevtools,
  WithDevtoolsFn,
  WithDevtoolsOptions,
} from './with-devtools.js'
