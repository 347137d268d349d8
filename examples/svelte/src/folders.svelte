<script lang="ts">
  import { createQuery } from 'freshet-query/svelte'
  import { getFolders } from '../../common/api'
  import FolderNotes from './folder-notes.svelte'
  import QueryStatus from './query-status.svelte'

  const folders = createQuery(() => ({
    queryKey: ['folders'],
    queryFn: ({ signal }) => getFolders(signal),
  }))

  let picked = $state<string>()
  const slug = $derived(picked ?? folders.data?.[0]?.slug)
</script>

<nav aria-label="Folders">
  <h2>Folders</h2>
  {#if folders.isSuccess}
    <ul>
      {#each folders.data as folder (folder.id)}
        <li>
          <button aria-pressed={folder.slug === slug} onclick={() => (picked = folder.slug)}>
            {folder.name} <span class="count">{folder.noteCount}</span>
          </button>
        </li>
      {/each}
      <li>
        <button aria-pressed={slug === 'missing'} onclick={() => (picked = 'missing')}>
          Missing folder
        </button>
      </li>
    </ul>
  {:else}
    <QueryStatus query={folders} />
  {/if}
</nav>
<FolderNotes {slug} />
