import { canRun, type QueryOptions } from '../queries/query-options.js'
import type { Fetch } from './fetch.js'
import { pageLoader } from './pages.js'
import { createContext, type QueryFunction } from './query-function.js'

/** The function that makes one attempt of a fetch: `queryFn`, inside all that wraps it. */
export function loaderOf(fetch: Fetch): () => unknown {
  const { query, fetchOptions } = fetch
  let options: QueryOptions<any, any, any, any> = fetch.options
  // A list is fetched as it was when the fetch began, however long that is paused.
  let loadPages = query.queryType && canRun(options) ? pageLoader(fetch, options) : undefined

  function source(): QueryFunction {
    if (!canRun(options)) return () => Promise.reject(missingFunctionError(query.queryHash))
    if (!query.queryType) return options.queryFn as QueryFunction
    return (loadPages ??= pageLoader(fetch, options))
  }

  function request(): unknown {
    const queryFn = source()
    const context = createContext(fetch, options)
    fetch.onRequest()
    return options.persister ? options.persister(queryFn, context, query) : queryFn(context)
  }

  return () => {
    // A retry calls the newest function, but all pages come from the same one.
    if (!loadPages && canRun(query.options)) options = query.options
    const { initialPromise } = fetchOptions
    if (initialPromise && !(fetch.failureCount && canRun(options))) return initialPromise

    let load = request
    if (options.behavior) {
      const extras = { fetchFn: request, options, fetchOptions, state: query.state }
      const context: any = createContext(fetch, options, extras)
      options.behavior.onFetch(context, query)
      load = () => context.fetchFn()
    }
    const { interceptFetch } = query.client.hookSlots
    return interceptFetch ? interceptFetch(load as () => Promise<unknown>, fetch) : load()
  }
}

function missingFunctionError(queryHash: string): Error {
  const hint =
    process.env.NODE_ENV === 'production'
      ? ''
      : '. Pass one in the options, or set a default with setQueryDefaults. ' +
        'A query that has skipToken cannot be fetched by hand: use enabled: false for that.'
  return new Error(`Missing queryFn for ${queryHash}${hint}`)
}
