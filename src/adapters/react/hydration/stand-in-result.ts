import { QueryClient } from '../../../core/index.js'
import type { QueryObserver, QueryObserverResult } from '../../../core/index.js'
import type { RenderOptions } from '../queries/render-options.js'

/** Gives the result that one render shows in place of the `actual` one. */
export type StandIn = (
  Kind: typeof QueryObserver,
  options: RenderOptions,
  actual: QueryObserverResult,
) => QueryObserverResult

/** A stand-in that shows what a hook would if the cache held only what `fill` puts into it. */
export function standInFrom(fill?: (scratch: QueryClient) => void): StandIn {
  return (Kind, options, actual) => {
    const scratch = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } })
    fill?.(scratch)
    const untimed = { ...options, gcTime: Infinity }
    const shown = new Kind(scratch, untimed).getOptimisticResult(untimed)
    // `refetch` and the like must act on the real cache.
    const actions = Object.entries(actual).filter(
      ([name, value]) => name !== 'data' && typeof value === 'function',
    )
    return { ...shown, ...Object.fromEntries(actions) }
  }
}
