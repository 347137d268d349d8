// A kit is the little that the React scenes ask of a library: a provider, a hook and a refetch.
import { QueryClient, QueryClientProvider, useQuery } from 'freshet-query/react'
import { createElement } from 'react'
import { staleTime } from './client.mjs'

export function queryKit(load) {
  const client = new QueryClient()
  return {
    provide: (children) => createElement(QueryClientProvider, { client }, children),
    useData: (id) => useQuery({ queryKey: ['data', id], queryFn: () => load(id), staleTime }).data,
    refetch: (id) => client.refetchQueries({ queryKey: ['data', id] }),
    dispose: () => client.clear(),
  }
}
