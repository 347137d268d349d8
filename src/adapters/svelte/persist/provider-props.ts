import type { PersistQueryClientOptions } from '../../../persist/index.js'
import type { QueryClientProviderProps } from '../component-props.js'

/** The props of `PersistQueryClientProvider`. */
export type PersistQueryClientProviderProps = QueryClientProviderProps & {
  /** Read once for each client. */
  persistOptions: Omit<PersistQueryClientOptions, 'queryClient'>
  /** Called once the stored cache is in. Queries wait for a promise that it returns. */
  onSuccess?: () => unknown
  /** Called if the stored cache cannot be read. The app then starts without it. */
  onError?: () => unknown
}
