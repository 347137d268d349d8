<script lang="ts">
  import { createQuery, keepPreviousData } from 'freshet-query/svelte'
  import { getPage } from '../../common/api'
  import QueryStatus from './query-status.svelte'

  let page = $state(1)
  const list = createQuery(() => ({
    queryKey: ['notes', 'page', page],
    queryFn: ({ signal }) => getPage(page, signal),
    placeholderData: keepPreviousData,
  }))
</script>

<section aria-label="All notes">
  <h2>All notes</h2>
  {#if list.isSuccess}
    <ul aria-busy={list.isPlaceholderData}>
      {#each list.data.notes as note (note.id)}
        <li>{note.title}</li>
      {/each}
    </ul>
  {:else}
    <QueryStatus query={list} />
  {/if}
  <footer>
    <button disabled={page === 1} onclick={() => page--}>Previous</button>
    {#if list.data}<span>Page {list.data.page} of {list.data.pageCount}</span>{/if}
    <button disabled={!list.data || page >= list.data.pageCount} onclick={() => page++}>Next</button>
  </footer>
</section>
