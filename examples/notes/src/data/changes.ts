// The server announces each write, whoever made it, as a new revision of the notebook. One live query
// holds that number, so one connection keeps every list and note current, in every tab.
import { live, QueryObserver, throttleInvalidation, type QueryClient } from 'freshet-query/react'
import { get } from './api'
import { foldersQuery } from './queries'

export const revisionQuery = live({
  queryKey: ['revision'],
  queryFn: () => get<number>('/revision'),
  async subscribe({ update, invalidate, fail, signal }) {
    const events = new EventSource('/api/events')
    signal.addEventListener('abort', () => events.close())
    events.addEventListener('message', ({ data }) => update((old) => Math.max(old, Number(data))))
    events.addEventListener('error', (error) => {
      // An EventSource does not say why it was refused. If the token has expired, a fetch renews it.
      if (events.readyState === EventSource.CLOSED) invalidate()
      fail(error)
    })
    // Until this resolves, the status is not 'open'.
    await new Promise((resolve) => events.addEventListener('open', resolve))
  },
})

/** Refetches what is on show whenever the revision moves, also after time offline. */
export function followChanges(client: QueryClient) {
  const invalidate = throttleInvalidation(client, { everyMs: 500 })
  let known = client.getQueryData(revisionQuery.queryKey)

  return new QueryObserver(client, revisionQuery).subscribe(({ data: revision }) => {
    if (known && revision && revision !== known) {
      invalidate({ queryKey: ['notes'] })
      invalidate({ queryKey: foldersQuery.queryKey })
    }
    known = revision
  })
}
