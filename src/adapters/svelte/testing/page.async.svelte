<script>
  import { HydrationBoundary, QueryClientProvider } from 'freshet-query/svelte'
  import Consumer from './consumer.svelte'
  import Waiting from './waiting.async.svelte'

  const { client, route, setup, ready } = $props()
</script>

<QueryClientProvider {client}>
  <HydrationBoundary state={route.state}>
    <svelte:boundary>
      {#key route.name}
        {#if ready}<Waiting {setup} {ready} />{:else}<Consumer {setup} render={(show) => show()} />{/if}
      {/key}
      {#snippet pending()}waiting{/snippet}
    </svelte:boundary>
  </HydrationBoundary>
</QueryClientProvider>
