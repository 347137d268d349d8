import { shouldThrowError } from '../../../core/index.js'
import type {
  DefaultedQueryObserverOptions,
  QueryClient,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../../core/index.js'
import type { QueryErrorResetBoundaryValue } from '../context/reset-switch.js'
import { keepWhileSuspended, withTimeToResume } from './suspending.js'

export type RenderOptions = DefaultedQueryObserverOptions & { subscribed?: boolean }

/** Completes a hook's options with the client's defaults and with what this render knows. */
export function optionsForRender(
  client: QueryClient,
  given: QueryObserverOptions,
  isRestoring: boolean,
  isSubscribed: boolean,
  boundary: QueryErrorResetBoundaryValue,
): RenderOptions {
  let options: RenderOptions = client.defaultQueryOptions(given)
  if (options.suspense) {
    options = withTimeToResume(options)
    keepWhileSuspended(client, options.queryHash)
  }
  if (isRestoring) options._optimisticResults = 'isRestoring'
  else options._optimisticResults = isSubscribed ? 'optimistic' : undefined
  // A component that throws is mounted anew. If that fetched again, the error would never show.
  if (mayThrow(client, options) && !boundary.isReset()) options.retryOnMount = false
  return options
}

function mayThrow(client: QueryClient, options: RenderOptions): boolean {
  const { suspense, throwOnError, queryHash } = options
  if (!throwOnError) return !!suspense
  const query = client.getQueryCache().get(queryHash)
  if (!query?.state.error) return true
  return shouldThrowError(throwOnError, [query.state.error, query]) || !!suspense
}

/** Hands a failed result to the nearest error boundary, if the options ask for that. */
export function throwIfFailed(
  client: QueryClient,
  options: RenderOptions,
  result: QueryObserverResult,
  boundary: QueryErrorResetBoundaryValue,
): void {
  if (!result.isError || result.isFetching || boundary.isReset()) return
  // Under suspense, a failure that leaves nothing to show is always thrown.
  if (options.suspense && result.data === undefined) throw result.error
  const query = client.getQueryCache().get(options.queryHash)!
  if (shouldThrowError(options.throwOnError, [result.error, query])) throw result.error
}
