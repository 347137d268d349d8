<script>
  import { HydrationBoundary, QueryClient, QueryClientProvider } from 'freshet-query/svelte'
  import { clientConfig } from '../queries.js'
  import Page from './page.svelte'

  const { api, state } = $props()
  const client = new QueryClient(clientConfig)
</script>

<QueryClientProvider {client}>
  <HydrationBoundary {state}><Page {api} /></HydrationBoundary>
</QueryClientProvider>
