import { hydrate, QueryClient } from 'freshet-query/vue'
import { clientConfig } from '../queries.js'
import { createApp } from './app.js'

const { api, state } = JSON.parse(document.getElementById('data').textContent)
const client = new QueryClient(clientConfig)
hydrate(client, state)
createApp(api, client).mount('#app')
