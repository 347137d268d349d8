'use client'
import { createElement, useContext, useEffect, useMemo } from 'react'
import type { ReactElement, ReactNode } from 'react'
import type { DehydratedState, HydrateOptions, QueryClient } from '../../../core/index.js'
import { useQueryClient } from '../context/contexts.js'
import { hydrateForFirstRender, hydrateUnobserved } from './boundary-entries.js'
import { useIsServerOrHydrating } from './use-is-server-or-hydrating.js'
import { WaitingEntriesContext } from './waiting-entries.js'

export interface HydrationBoundaryProps {
  /** What `dehydrate` returned on the server. */
  state: DehydratedState | null | undefined
  /** How to restore the entries, as for `hydrate`. */
  options?: { defaultOptions?: Omit<NonNullable<HydrateOptions['defaultOptions']>, 'mutations'> }
  /** What is rendered inside. */
  children?: ReactNode
  /** The client to fill. By default, the provider's. */
  queryClient?: QueryClient
}

/** Puts queries that the server fetched into the cache, in time for the components below. */
export function HydrationBoundary({
  state,
  options,
  children,
  queryClient,
}: HydrationBoundaryProps): ReactElement {
  const client = useQueryClient(queryClient)
  const findAbove = useContext(WaitingEntriesContext)
  const isFirstRender = useIsServerOrHydrating()
  // Only a new state hydrates: `options` is usually written inline.
  const heldBack = useMemo(() => {
    const queries = Array.isArray(state?.queries) ? state.queries : []
    if (!isFirstRender) return hydrateUnobserved(client, queries, options, findAbove)
    hydrateForFirstRender(client, queries, options)
    return undefined
  }, [client, state])
  return createElement(
    WaitingEntriesContext.Provider,
    { value: heldBack?.find ?? findAbove },
    createElement(OnCommit, { run: heldBack?.commit }),
    children,
  )
}

/** As a first child, its effect runs before the other children subscribe, and would fetch. */
function OnCommit({ run }: { run: (() => void) | undefined }): null {
  useEffect(() => run?.(), [run])
  return null
}
