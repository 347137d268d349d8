import { dehydrate, QueryClient } from 'freshet-query/svelte'
import * as server from 'svelte/server'
import { foldersQuery, notesQuery } from '../queries.js'
import App from './app.svelte'

export async function render(api) {
  const client = new QueryClient()
  const [{ slug }] = await client.fetchQuery(foldersQuery(api))
  await client.prefetchQuery(notesQuery(api, slug))
  const state = dehydrate(client)
  return { html: server.render(App, { props: { api, state } }).body, state }
}
