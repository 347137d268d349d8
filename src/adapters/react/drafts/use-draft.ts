'use client'
import { QueryObserver } from '../../../core/index.js'
import type {
  DefaultError,
  QueryClient,
  QueryKey,
  QueryObserverOptions,
} from '../../../core/index.js'
import { scheduleRender } from '../../../core/internal.js'
import { DraftObserver } from '../../../extensions/drafts/draft-observer.js'
import type { DraftOptions, DraftResult } from '../../../extensions/drafts/draft-options.js'
import { useIsRestoring, useQueryErrorResetBoundary } from '../context/contexts.js'
import { useFollowedClient } from '../context/use-followed-client.js'
import { standInForHtml } from '../hydration/server-view.js'
import { optionsForRender, throwIfFailed } from '../queries/render-options.js'
import { fetchForSuspense } from '../queries/suspending.js'
import { useCommit, useStore, type Store } from '../use-observer.js'

type DraftStore = Store<DraftObserver> & { lastQuery?: DraftResult['query'] }

const listenToDraft = (store: DraftStore, onChange: () => void) =>
  store.observer.subscribe(({ query }) => {
    store.snapshot = {}
    // An edit must render within its event, or a controlled input loses the place of its caret.
    if (query === store.lastQuery) onChange()
    else scheduleRender(onChange)
    store.lastQuery = query
  })

/**
 * Reads a query for editing. Edits stay out of the cache until they are saved, and what the server
 * changes meanwhile is merged in.
 */
export function useDraft<Data = unknown, Failure = DefaultError, Key extends QueryKey = QueryKey>(
  options: DraftOptions<Data, Failure, Key>,
  queryClient?: QueryClient,
): DraftResult<Data, Failure>
export function useDraft(given: QueryObserverOptions, queryClient?: QueryClient): unknown {
  const client = useFollowedClient(queryClient)
  const isRestoring = useIsRestoring()
  const boundary = useQueryErrorResetBoundary()
  const options = optionsForRender(client, given, isRestoring, !isRestoring, boundary)
  // A `select` among the client's defaults is not meant for drafts. One given here is an error.
  options.select = given.select
  const store: DraftStore = useStore(DraftObserver<unknown>, client, options, listenToDraft)
  let result = store.observer.getOptimisticResult(options)
  store.lastQuery = result.query
  const forHtml = store.hasCommitted ? undefined : standInForHtml(client, options)
  const standIn = useCommit(store, options, result, !isRestoring, boundary, forHtml)
  if (standIn) {
    const query = standIn(QueryObserver, options, result.query)
    const value = query.isPlaceholderData ? undefined : query.data
    result = { ...result, query, value, lastFetched: null }
  }

  if (options.suspense && result.query.isPending) {
    throw fetchForSuspense(client, store.observer.queryObserver, options, boundary)
  }
  throwIfFailed(client, options, result.query, boundary)
  return result
}
