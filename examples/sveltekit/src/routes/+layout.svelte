<script lang="ts">
  import { QueryClient, QueryClientProvider } from 'freshet-query/svelte'
  import '../../../common/linked-pages.css'

  const { children } = $props()

  // On the server this runs for each request, so no request sees another's data.
  const client = new QueryClient({
    // Without a staleTime, the browser would fetch again what the server has just sent.
    defaultOptions: { queries: { staleTime: 60_000, retry: false } },
  })
</script>

<header>
  <h1>Notes</h1>
  <span class="badge">Freshet with SvelteKit</span>
</header>
<QueryClientProvider {client}>{@render children()}</QueryClientProvider>
