<script lang="ts">
  import { untrack } from 'svelte'
  import type { HydrationBoundaryProps } from './component-props.js'
  import { clientAccessor } from './context.js'
  import { useHydrate } from './use-hydrate.js'

  const { state, options, queryClient, children }: HydrationBoundaryProps = $props()

  const getClient = clientAccessor(untrack(() => queryClient && (() => queryClient)))
  let hydrated: { state: unknown; client: unknown } | undefined

  function hydrateIfNew() {
    const client = getClient()
    if (hydrated?.state === state && hydrated?.client === client) return
    hydrated = { state, client }
    untrack(() => useHydrate(state, options, client))
  }

  // Not an effect: a server runs none, and after a navigation the new page's queries would start first.
  const hydratedChildren = $derived.by(() => {
    hydrateIfNew()
    return children
  })
</script>

{@render hydratedChildren()}
