import { QueryClient } from 'freshet-query/solid'
import { hydrate } from 'solid-web'
import { loadFrom } from './load.js'
import { Page } from './page.js'

const root = document.getElementById('app')
const client = new QueryClient({ defaultOptions: { queries: { retry: false } } })
const load = loadFrom(root.dataset.api)
const throws = location.search === '?throws'

hydrate(() => <Page client={client} load={load} throws={throws} />, root)
root.dataset.started = ''
