'use client'
import { useCallback } from 'react'
import type { Query, QueryClient } from '../../../core/index.js'
import { useObservedQuery } from '../queries/use-observed-query.js'
import type { Loose } from './query-arguments.js'
import { toLegacyResult } from './query-result.js'
import { announceAwaitedFetch, useQueryCallbacks } from './use-query-callbacks.js'

/** What the legacy hooks for one query share. `options` have been through `toCurrentOptions`. */
export function useLegacyQuery(
  Kind: Parameters<typeof useObservedQuery>[0],
  client: QueryClient,
  options: Loose,
): Loose {
  const { keepPreviousData, placeholderData, queryHash } = options
  useQueryCallbacks(client, [options])
  const remove = useCallback(() => removeQuery(client, queryHash), [client, queryHash])

  // The observer calls this during the render, if it shows a placeholder.
  let previous: Query | undefined
  function placeholder(previousData: unknown, previousQuery: Query | undefined) {
    previous = keepPreviousData && previousData !== undefined ? previousQuery : undefined
    if (previous) return previousData
    return typeof placeholderData === 'function' ? placeholderData() : placeholderData
  }

  try {
    const result = toLegacyResult(
      useObservedQuery(Kind, client, { ...options, placeholderData: placeholder }),
    )
    if (!previous) return { ...result, remove }
    const { dataUpdatedAt } = previous.state
    return { ...result, remove, dataUpdatedAt, isPreviousData: true, isPlaceholderData: false }
  } catch (thrown) {
    announceAwaitedFetch(client, options)
    throw thrown
  }
}

export function removeQuery(client: QueryClient, queryHash: string): void {
  const query = client.getQueryCache().get(queryHash)
  if (query) client.getQueryCache().remove(query)
}
