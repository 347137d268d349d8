<script>
  import { QueryClientProvider } from 'freshet-query/svelte'
  import Row from './row.svelte'

  const { client, ids, queryOf } = $props()
</script>

<QueryClientProvider {client}>
  {#each ids as id (id)}<Row {id} {queryOf} />{/each}
</QueryClientProvider>
