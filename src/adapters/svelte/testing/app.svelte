<script>
  import { HydrationBoundary, QueryClientProvider } from 'freshet-query/svelte'
  import Consumer from './consumer.svelte'

  const { Provider = QueryClientProvider, state, setup, render, ...provided } = $props()
</script>

<Provider {...provided}>
  <HydrationBoundary {state}>
    <svelte:boundary>
      <Consumer {setup} {render} />
      {#snippet failed(error)}Caught: {error.message}{/snippet}
    </svelte:boundary>
  </HydrationBoundary>
</Provider>
