<script>
  import { createQuery } from 'freshet-query/svelte'
  import { foldersQuery, notesQuery } from '../queries.js'

  const { api } = $props()
  let position = $state(0)
  const folders = createQuery(() => foldersQuery(api))
  const notes = createQuery(() => notesQuery(api, folders.data?.[position].slug))
</script>

<button onclick={() => position++}>Next folder</button>
<ul title={notes.fetchStatus}>
  {#each notes.data as { title }}<li>{title}</li>{/each}
</ul>
