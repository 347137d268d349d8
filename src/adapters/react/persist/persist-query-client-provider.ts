'use client'
import { createElement, useEffect, useMemo, useRef, useState } from 'react'
import type { JSX } from 'react'
import { report } from '../../../core/internal.js'
import {
  persistQueryClientRestore,
  persistQueryClientSubscribe,
  type PersistQueryClientOptions,
} from '../../../persist/client/persist-query-client.js'
import { IsRestoringProvider } from '../context/is-restoring-provider.js'
import {
  QueryClientProvider,
  type QueryClientProviderProps,
} from '../context/query-client-provider.js'

export type PersistQueryClientProviderProps = QueryClientProviderProps & {
  persistOptions: Omit<PersistQueryClientOptions, 'queryClient'>
  /** Runs once the stored cache has been read. Queries wait for a promise that it returns. */
  onSuccess?: () => Promise<unknown> | unknown
  /** Runs if the stored cache could not be read. The app then starts empty. */
  onError?: () => Promise<unknown> | unknown
}

interface Restoring {
  outcome?: Promise<'onSuccess' | 'onError'>
  callback?: Promise<unknown>
}

/**
 * A `QueryClientProvider` that restores the client from storage, holding queries back meanwhile,
 * and then saves its changes.
 */
export function PersistQueryClientProvider(props: PersistQueryClientProviderProps): JSX.Element {
  const { client, children } = props
  const latest = useRef(props)
  useEffect(() => {
    latest.current = props
  })

  // One for each client that the provider is given, however often React runs the effect.
  const restoring = useMemo<Restoring>(() => ({}), [client])
  const [finished, setFinished] = useState<Restoring>()
  const isRestoring = finished !== restoring

  useEffect(() => {
    const options = { ...latest.current.persistOptions, queryClient: client }
    let isStopped = false
    let stopSaving: (() => void) | undefined
    restoring.outcome ??= persistQueryClientRestore(options).then(
      () => 'onSuccess',
      () => 'onError',
    )
    void restoring.outcome.then(async (outcome) => {
      if (isStopped) return
      // Before the callback, whose changes must be saved too.
      stopSaving = persistQueryClientSubscribe(options)
      await (restoring.callback ??= (async () => latest.current[outcome]?.())().catch(report))
      if (!isStopped) setFinished(restoring)
    })
    return () => {
      isStopped = true
      stopSaving?.()
    }
  }, [client, restoring])

  return createElement(
    QueryClientProvider,
    { client },
    createElement(IsRestoringProvider, { value: isRestoring }, children),
  )
}
