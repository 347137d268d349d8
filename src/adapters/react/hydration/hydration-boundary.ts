'use client'
import { useEffect, useMemo } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { environmentManager, hydrate } from '../../../core/index.js'
import type { DehydratedState, HydrateOptions, QueryClient } from '../../../core/index.js'
import { useQueryClient } from '../context/query-client-provider.js'

export interface HydrationBoundaryProps {
  /** What `dehydrate` returned on the server. */
  state: DehydratedState | null | undefined
  options?: { defaultOptions?: Omit<NonNullable<HydrateOptions['defaultOptions']>, 'mutations'> }
  children?: ReactNode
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
  const onScreen = useMemo(() => {
    const isShown = ({ queryHash }: { queryHash: string }) =>
      !environmentManager.isServer() && client.getQueryCache().get(queryHash)?.getObserversCount()
    const queries = state?.queries ?? []
    hydrate(client, { queries: queries.filter((query) => !isShown(query)) }, options)
    return queries.filter(isShown)
  }, [client, state])
  useEffect(() => hydrate(client, { queries: onScreen }, options), [client, onScreen])
  return children as ReactElement
}
