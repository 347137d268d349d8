<script lang="ts">
  import { createMutation, createQuery } from 'freshet-query/svelte'
  import { addNote, folderNotesQuery } from './notes-api'

  const { slug }: { slug: string } = $props()
  const notes = createQuery(() => folderNotesQuery(slug))

  let title = $state('')
  const add = createMutation(() => ({ ...addNote, onSuccess: () => (title = '') }))

  function submit(event: SubmitEvent) {
    event.preventDefault()
    add.mutate({ title, folder: slug })
  }
</script>

<section aria-label="Folder notes">
  <h2>In this folder</h2>
  <form onsubmit={submit}>
    <input bind:value={title} aria-label="Title" placeholder="Title of a new note" />
    <button disabled={add.isPending}>Add note</button>
  </form>
  {#if add.error}<p role="alert">{add.error.message}</p>{/if}
  {#if notes.data}
    <ul>
      {#each notes.data as note (note.id)}<li>{note.title}</li>{/each}
    </ul>
  {:else if notes.error}
    <p role="alert">{notes.error.message}</p>
  {:else}
    <p role="status">Loading…</p>
  {/if}
</section>
