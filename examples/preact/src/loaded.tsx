import type { UseQueryResult } from 'freshet-query/preact'
import type { ComponentChildren } from 'preact'

interface LoadedProps<Data> {
  query: UseQueryResult<Data>
  children: (data: Data) => ComponentChildren
}

/** Shows a query's data once it has some, and until then what the query is doing. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>) {
  if (query.isSuccess) return children(query.data)
  if (query.isPending) return <p role="status">Loading…</p>
  return (
    <p role="alert">
      {query.error.message} <button onClick={() => query.refetch()}>Try again</button>
    </p>
  )
}
