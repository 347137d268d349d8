<script>
  import { untrack } from 'svelte'

  const { setup, ready } = $props()
  const show = untrack(() => setup)()
  const greeting = await untrack(() => ready)
</script>

{greeting}
{show()}
