<script lang="ts">
  import { untrack } from 'svelte'
  import type { QueryClient } from '../../../core/index.js'
  import { restoreThenSave } from '../../common/restore-then-save.js'
  import { setIsRestoringContext } from '../context.js'
  import QueryClientProvider from '../query-client-provider.svelte'
  import type { PersistQueryClientProviderProps } from './provider-props.js'

  const props: PersistQueryClientProviderProps = $props()
  // Derived, so that a change of another spread prop does not restore again.
  const client = $derived(props.client)
  let restoredClient = $state.raw<QueryClient>()

  setIsRestoringContext({
    get current() {
      return restoredClient !== client
    },
  })

  $effect(() => {
    const queryClient = client
    return untrack(() => restoreThenSave(queryClient, props, () => (restoredClient = queryClient)))
  })
</script>

<QueryClientProvider {client}>{@render props.children()}</QueryClientProvider>
