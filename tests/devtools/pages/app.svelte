<script>
  import { QueryClientProvider } from 'freshet-query/svelte'
  import { SvelteQueryDevtools } from 'freshet-query/svelte/devtools'

  const { client } = $props()
  let given = $state({})
  window.setProps = (next) => (given = next)
</script>

<QueryClientProvider {client}>
  <SvelteQueryDevtools {...given} initialIsOpen />
</QueryClientProvider>
