<script lang="ts">
  import { createQuery, skipToken } from 'freshet-query/svelte'
  import { getFolderNotes } from '../../common/api'
  import NoteForm from './note-form.svelte'
  import QueryStatus from './query-status.svelte'

  const { slug }: { slug: string | undefined } = $props()

  // A dependent query: there is no slug until the folders have loaded.
  const notes = createQuery(() => ({
    queryKey: ['notes', 'in-folder', slug],
    queryFn: slug ? ({ signal }) => getFolderNotes(slug, signal) : skipToken,
  }))
</script>

<section aria-label="Folder notes">
  <h2>In this folder</h2>
  <NoteForm folder={slug} />
  {#if notes.isSuccess}
    <ul>
      {#each notes.data as note (note.id)}
        <li>{note.title}</li>
      {/each}
    </ul>
  {:else}
    <QueryStatus query={notes} />
  {/if}
</section>
