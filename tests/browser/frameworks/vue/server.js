import { dehydrate, QueryClient } from 'freshet-query/vue'
import { renderToString } from 'vue/server-renderer'
import { clientConfig } from '../queries.js'
import { createApp } from './app.js'

export async function render(api) {
  const client = new QueryClient(clientConfig)
  const html = await renderToString(createApp(api, client))
  return { html, state: dehydrate(client) }
}
