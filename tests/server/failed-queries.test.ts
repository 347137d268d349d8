import * as peer from '@tanstack/react-query'
import * as freshet from 'freshet-query/react'
import { afterEach, expect, test, vi } from 'vitest'

afterEach(() => void vi.restoreAllMocks())

/** What a browser gets of a failing query, if a router dehydrates it at each of its events. */
async function arrivals(library) {
  const client = new library.QueryClient()
  const sent = []
  client.getQueryCache().subscribe((event) => {
    const [entry] = library.dehydrate(client, { shouldDehydrateQuery: () => true }).queries
    const outcome = entry.promise?.catch((error) => error.message)
    sent.push(Promise.all([event.action?.type ?? event.type, entry.state.status, outcome]))
  })
  await client.prefetchQuery({ queryKey: ['a'], queryFn: () => Promise.reject(new Error('down')) })
  return Promise.all(sent)
}

test('a query that fails while it is streamed arrives as on the peer', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const expected = await arrivals(peer)
  expect(expected).toContainEqual(['fetch', 'pending', undefined])
  expect(await arrivals(freshet)).toEqual(expected)
})
