'use client'
import { useEffect, useRef } from 'react'
import { isCancelledError, notifyManager } from '../../../core/index.js'
import type { QueryClient } from '../../../core/index.js'
import { selected, type Loose } from './query-arguments.js'

const hasCallback = (options: Loose) => options.onSuccess || options.onError || options.onSettled

function announceData(options: Loose, fetched: unknown): void {
  const data = selected(fetched, options.select)
  options.onSuccess?.(data)
  options.onSettled?.(data, null)
}

function announceError(options: Loose, error: unknown): void {
  if (isCancelledError(error)) return
  options.onError?.(error)
  options.onSettled?.(undefined, error)
}

/** Runs each query's `onSuccess`, `onError` and `onSettled` for as long as the component is mounted. */
export function useQueryCallbacks(client: QueryClient, queries: Loose[]): void {
  const listening = queries.filter(hasCallback)
  const committed = useRef(listening)
  useEffect(() => {
    committed.current = listening
  })
  const isListening = listening.length > 0
  useEffect(() => {
    if (!isListening) return undefined
    return client.getQueryCache().subscribe((event) => {
      if (event.type !== 'updated') return
      const { action, query } = event
      for (const options of committed.current) {
        if (options.queryHash !== query.queryHash) continue
        if (action.type === 'success')
          notifyManager.schedule(() => announceData(options, action.data))
        if (action.type === 'error')
          notifyManager.schedule(() => announceError(options, action.error))
      }
    })
  }, [client, isListening])
}

const announcedFetches = /* @__PURE__ */ new WeakSet<object>()

/** A suspended component has no subscription, so its callbacks follow the fetch that it waits for. */
export function announceAwaitedFetch(client: QueryClient, options: Loose): void {
  const fetch =
    options.suspense &&
    hasCallback(options) &&
    client.getQueryCache().get(options.queryHash)?.promise
  if (!fetch || announcedFetches.has(fetch)) return
  announcedFetches.add(fetch)
  fetch.then(
    notifyManager.batchCalls((data: unknown) => announceData(options, data)),
    notifyManager.batchCalls((error: unknown) => announceError(options, error)),
  )
}
