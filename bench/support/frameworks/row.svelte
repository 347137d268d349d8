<script>
  import { createQuery } from 'freshet-query/svelte'

  const { id, queryOf } = $props()
  const query = createQuery(() => queryOf(id))
</script>

<p>{query.data.title}</p>
