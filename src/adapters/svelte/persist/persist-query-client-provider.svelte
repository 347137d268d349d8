<script lang="ts">
  import { untrack } from 'svelte'
  import type { QueryClient } from '../../../core/index.js'
  import { report } from '../../../core/internal.js'
  import { persistQueryClient } from '../../../persist/index.js'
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
    let isCurrent = true
    const [stop, restored] = untrack(() =>
      persistQueryClient({ ...props.persistOptions, queryClient }),
    )
    restored
      .then(
        () => isCurrent && props.onSuccess?.(),
        () => isCurrent && props.onError?.(),
      )
      .catch(report)
      .finally(() => {
        if (isCurrent) restoredClient = queryClient
      })
    return () => {
      isCurrent = false
      stop()
    }
  })
</script>

<QueryClientProvider {client}>{@render props.children()}</QueryClientProvider>
