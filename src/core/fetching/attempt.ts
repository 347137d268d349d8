import { canRun } from '../queries/query-options.js'
import type { Fetch } from './fetch.js'
import { pageLoader } from './pages.js'
import { createContext, type QueryFunction } from './query-function.js'

/** The function that makes one attempt of a fetch: `queryFn`, inside all that wraps it. */
export function attemptOf(fetch: Fetch): () => unknown {
  const { query, fetchOptions } = fetch
  let loadPages: (() => unknown) | undefined
  return () => {
    // A retry calls the newest function, but all pages come from the same one.
    if (!loadPages && canRun(query)) fetch.options = query.options
    const { options } = fetch
    const { persister, behavior, queryFn } = options
    if (fetchOptions.initialPromise && !(fetch.failureCount && canRun(fetch)))
      return fetchOptions.initialPromise

    let source = queryFn as QueryFunction
    if (!canRun(fetch))
      source = () =>
        Promise.reject(
          new Error(
            `Missing queryFn for ${query.queryHash}${process.env.NODE_ENV === 'production' ? '' : queryFnHint}`,
          ),
        )
    else if (query.queryType) source = loadPages ??= pageLoader(fetch, source)
    let fetchFn = (): unknown => {
      // A request that starts after an invalidation answers it.
      if (!fetch.isPartial) fetch.isOutdated = false
      if (!loadPages) query.isAbortable = false
      return persister
        ? persister(source, createContext(fetch), query)
        : source(createContext(fetch))
    }
    if (behavior) {
      const context: any = createContext(fetch, {
        fetchFn,
        options,
        fetchOptions,
        state: query.state,
      })
      behavior.onFetch(context, query)
      fetchFn = context.fetchFn
    }
    const { interceptor } = query.home
    return interceptor ? interceptor(fetchFn as () => Promise<unknown>, fetch) : fetchFn()
  }
}

const queryFnHint =
  '. Pass one in the options, or set a default with setQueryDefaults. ' +
  'A query that has skipToken cannot be fetched by hand: use enabled: false for that.'
