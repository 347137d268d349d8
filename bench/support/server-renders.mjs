import {
  dehydrate,
  HydrationBoundary,
  QueryClient,
  QueryClientProvider,
  useQuery,
} from 'freshet-query/react'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server.browser'
import { noteQuery } from './client.mjs'
import { expectSame, range } from './trial.mjs'

const ids = range(10)

/** Requests that each prefetch 10 queries, and render them through a client of their own. */
export function serverRenders({ scaled, keys }, { keepsClients }) {
  const requests = scaled(1_000)
  const clients = []
  const Note = ({ id }) =>
    createElement('p', null, useQuery(noteQuery(keys.byId(id), id)).data.title)

  async function respond() {
    const loader = new QueryClient()
    await Promise.all(ids.map((id) => loader.prefetchQuery(noteQuery(keys.byId(id), id))))
    const client = new QueryClient()
    if (keepsClients) clients.push(loader, client)
    const notes = ids.map((id) => createElement(Note, { key: id, id }))
    const page = createElement(HydrationBoundary, { state: dehydrate(loader) }, notes)
    return renderToString(createElement(QueryClientProvider, { client }, page))
  }

  return {
    operations: requests,
    async run() {
      let notes = 0
      for (let request = 0; request < requests; request++)
        notes += (await respond()).split('A note').length - 1
      return notes
    },
    check: (notes) => expectSame('rendered notes', notes, requests * ids.length),
    dispose: () => clients.splice(0),
  }
}
