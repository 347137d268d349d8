import type { UseQueryResult } from 'freshet-query/react'
import { explain } from '../data/api'

interface Props {
  query: Pick<UseQueryResult, 'error' | 'isPending' | 'isPaused' | 'isLoading'> & {
    refetch: () => unknown
  }
  /** The height of the placeholder that stands in while the query first loads. */
  rows?: number
}

/** Says why a query has no data yet, or why its data may be old. Data that it has stays on show. */
export function QueryState({ query, rows = 6 }: Props) {
  if (query.error) {
    return (
      <div className="notice" role="alert">
        <p>{explain(query.error)}</p>
        <button type="button" className="button" onClick={() => query.refetch()}>
          Try again
        </button>
      </div>
    )
  }
  if (query.isPending && query.isPaused) {
    return <p className="notice">This will load when you are back online.</p>
  }
  if (query.isLoading) {
    return (
      <div className="skeleton" role="status" aria-label="Loading">
        {Array.from({ length: rows }, (_, row) => (
          <span key={row} />
        ))}
      </div>
    )
  }
  return null
}
