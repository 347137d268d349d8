import type { QueryClient } from '../../../core/index.js'
import type { FloatingOptions } from '../../../devtools/options.js'

/** The props of `SvelteQueryDevtools`. */
export interface DevtoolsOptions extends FloatingOptions {
  /** The default is the provider's. */
  client?: QueryClient
}
