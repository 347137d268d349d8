import { resolve } from '../../../core/internal.js'
import type {
  DefaultedQueryObserverOptions,
  QueryClient,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../../core/index.js'
import type { QueryErrorResetBoundaryValue } from '../context/reset-switch.js'

export type RenderOptions = DefaultedQueryObserverOptions & { subscribed?: boolean }

/** Completes a hook's options with the client's defaults and with what this render knows. */
export function optionsForRender(
  client: QueryClient,
  given: QueryObserverOptions,
  isRestoring: boolean,
  isSubscribed: boolean,
  boundary: QueryErrorResetBoundaryValue,
): RenderOptions {
  const options: RenderOptions = client.defaultQueryOptions(given)
  options._optimisticResults = isRestoring ? 'isRestoring' : isSubscribed ? 'optimistic' : undefined
  // A component that throws is mounted anew. If that fetched again, the error would never show.
  if (options.throwOnError && !boundary.isReset()) {
    const query = client.getQueryCache().get(options.queryHash)
    if (!query?.state.error || resolve(options.throwOnError, query.state.error, query)) {
      options.retryOnMount = false
    }
  }
  return options
}

/** Hands a failed result to the nearest error boundary, if the options ask for that. */
export function throwIfFailed(
  client: QueryClient,
  options: RenderOptions,
  result: QueryObserverResult,
  boundary: QueryErrorResetBoundaryValue,
): void {
  if (
    result.isError &&
    !result.isFetching &&
    !boundary.isReset() &&
    // Under suspense, a failure that leaves nothing to show is always thrown.
    ((options.suspense && result.data === undefined) ||
      resolve(options.throwOnError, result.error, client.getQueryCache().get(options.queryHash)!))
  ) {
    throw result.error
  }
}
