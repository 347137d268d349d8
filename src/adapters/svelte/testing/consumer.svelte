<script>
  import { untrack } from 'svelte'

  const { setup, render } = $props()
  const used = untrack(() => setup)()
</script>

{render(used)}
