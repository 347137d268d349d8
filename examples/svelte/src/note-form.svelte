<script lang="ts">
  import { createMutation } from 'freshet-query/svelte'
  import { addNote } from '../../common/api'

  const { folder }: { folder: string | undefined } = $props()

  let title = $state('')
  const add = createMutation(() => ({
    mutationFn: addNote,
    invalidates: [['folders'], ['notes']],
    onSuccess: () => (title = ''),
  }))

  function submit(event: SubmitEvent) {
    event.preventDefault()
    add.mutate({ title, folder })
  }
</script>

<form onsubmit={submit}>
  <input bind:value={title} aria-label="Title" placeholder="Title of a new note" />
  <button disabled={add.isPending}>Add note</button>
</form>
{#if add.isError}
  <p role="alert">{add.error.message}</p>
{/if}
