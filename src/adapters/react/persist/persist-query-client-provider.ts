'use client'
import { createElement, useEffect, useMemo, useRef } from 'react'
import type { JSX } from 'react'
import { report } from '../../../core/internal.js'
import {
  persistQueryClientRestore,
  persistQueryClientSubscribe,
  type PersistQueryClientOptions,
} from '../../../persist/client/persist-query-client.js'
import { IsRestoringContext, useQueryClient } from '../context/contexts.js'
import {
  QueryClientProvider,
  type QueryClientProviderProps,
} from '../context/query-client-provider.js'
import { Restoration } from '../context/restoration.js'

export type PersistQueryClientProviderProps = QueryClientProviderProps & {
  /** The persister, and how to restore and save with it. */
  persistOptions: Omit<PersistQueryClientOptions, 'queryClient'>
  /** Runs once the stored cache has been read. Queries wait for a promise that it returns. */
  onSuccess?: () => Promise<unknown> | unknown
  /** Runs if the stored cache could not be read. The app then starts empty. */
  onError?: () => Promise<unknown> | unknown
}

type Outcome = 'onSuccess' | 'onError'

interface Progress {
  restoration: Restoration
  outcome?: Promise<Outcome>
  callback?: Promise<unknown>
}

/**
 * A `QueryClientProvider` that restores the client from storage, holding queries back meanwhile,
 * and then saves its changes.
 */
export function PersistQueryClientProvider(props: PersistQueryClientProviderProps): JSX.Element {
  return createElement(QueryClientProvider, { client: props.client }, createElement(Persist, props))
}

function Persist(props: PersistQueryClientProviderProps): JSX.Element {
  const client = useQueryClient()
  const latest = useRef(props)
  useEffect(() => {
    latest.current = props
  })

  // One for each client that the provider is given, however often React runs the effect.
  const progress = useMemo<Progress>(() => ({ restoration: new Restoration() }), [client])

  useEffect(() => {
    const options = { ...latest.current.persistOptions, queryClient: client }
    const callBack = async (outcome: Outcome) => latest.current[outcome]?.()
    let isStopped = false
    let stopSaving: (() => void) | undefined
    progress.outcome ??= persistQueryClientRestore(options).then(
      () => 'onSuccess',
      () => 'onError',
    )
    void progress.outcome.then(async (outcome) => {
      if (isStopped) return
      // Before the callback, whose changes must be saved too.
      stopSaving = persistQueryClientSubscribe(options)
      progress.callback ??= callBack(outcome).catch(report)
      await progress.callback
      if (!isStopped) progress.restoration.finish()
    })
    return () => {
      isStopped = true
      stopSaving?.()
    }
  }, [client, progress])

  return createElement(IsRestoringContext.Provider, { value: progress.restoration }, props.children)
}
