<script lang="ts">
  import type { CreateQueryResult } from 'freshet-query/svelte'

  const { query }: { query: CreateQueryResult } = $props()
</script>

{#if query.isError}
  <p role="alert">
    {query.error.message}
    <button onclick={() => query.refetch()}>Try again</button>
  </p>
{:else}
  <p role="status">Loading…</p>
{/if}
