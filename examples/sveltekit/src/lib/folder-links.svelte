<script lang="ts">
  import { createQuery } from 'freshet-query/svelte'
  import { foldersQuery } from './notes-api'

  const { current }: { current: string } = $props()
  const folders = createQuery(() => foldersQuery)
</script>

<nav aria-label="Folders">
  {#each folders.data as { slug, name, noteCount } (slug)}
    <a href="?folder={slug}" aria-current={slug === current ? 'page' : undefined}>
      {name} <span class="count">{noteCount}</span>
    </a>
  {/each}
</nav>
