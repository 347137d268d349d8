import type { PersistSetup } from '../../common/restore-then-save.js'
import type { QueryClientProviderProps } from '../component-props.js'

/** The props of `PersistQueryClientProvider`. `persistOptions` is read once for each client. */
export type PersistQueryClientProviderProps = QueryClientProviderProps & PersistSetup
