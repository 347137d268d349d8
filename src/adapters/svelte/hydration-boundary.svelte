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

  // A server runs no effect. In the browser, a navigation brings a new state to the same boundary.
  hydrateIfNew()
  $effect.pre(hydrateIfNew)
</script>

{@render children()}
