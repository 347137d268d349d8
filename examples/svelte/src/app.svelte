<script lang="ts">
  import { QueryClient, QueryClientProvider } from 'freshet-query/svelte'
  import AllNotes from './all-notes.svelte'
  import Folders from './folders.svelte'

  // Without retries, the error state shows at once.
  const client = new QueryClient({
    defaultOptions: { queries: { staleTime: 60_000, retry: false } },
  })
</script>

<QueryClientProvider {client}>
  <header>
    <h1>Notes</h1>
    <span class="badge">Freshet with Svelte</span>
  </header>
  <main>
    <Folders />
    <AllNotes />
  </main>
</QueryClientProvider>
