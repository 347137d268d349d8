import { fetchJson, QueryClient, QueryObserver } from 'freshet-query'
import { mountDevtools } from 'freshet-query/devtools'

const client = new QueryClient()
client.mount()
mountDevtools(client)

for (const name of ['authors', 'folders']) {
  const queryFn = () => fetchJson(`/api/${name}`)
  new QueryObserver(client, { queryKey: [name], queryFn, staleTime: Infinity }).subscribe(() => {})
}
