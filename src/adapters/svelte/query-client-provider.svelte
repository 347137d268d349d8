<script lang="ts">
  import type { QueryClientProviderProps } from './component-props.js'
  import { provideClient } from './context.js'

  const { client, children }: QueryClientProviderProps = $props()

  provideClient(() => client)

  $effect(() => {
    const mounted = client
    mounted.mount()
    return () => mounted.unmount()
  })
</script>

{@render children()}
