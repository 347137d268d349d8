// These accept what `UnusedSkipTokenOptions` and `DefinedInitialDataOptions` do. Every call tries
// them, and without an `Omit` it reuses TypeScript's work on `UseQueryOptions` for each overload.
import type { QueryKey } from '../../../core/index.js'
import type { WithInitialData } from '../../common/initial-data.js'
import type { UseQueryOptions } from './query-options.js'

/** `skipToken` is a symbol. To name the function's type again would cost an editor that work twice. */
interface Unskipped {
  queryFn?: object
}

/** Options whose `queryFn` is not `skipToken`. */
export type RunnableOptions<Fetched, Failure, Data, Key extends QueryKey> = UseQueryOptions<
  Fetched,
  Failure,
  Data,
  Key
> &
  Unskipped

/** Such options, with `initialData`. */
export type SeededOptions<Fetched, Failure, Data, Key extends QueryKey> = RunnableOptions<
  Fetched,
  Failure,
  Data,
  Key
> &
  WithInitialData<Fetched>
