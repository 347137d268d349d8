<script lang="ts">
  import FolderLinks from '$lib/folder-links.svelte'
  import FolderNotes from '$lib/folder-notes.svelte'
  import { HydrationBoundary } from 'freshet-query/svelte'
  import type { PageProps } from './$types'

  const { data }: PageProps = $props()
</script>

<HydrationBoundary state={data.queries}>
  <main>
    <FolderLinks current={data.slug} />
    <FolderNotes slug={data.slug} />
  </main>
</HydrationBoundary>
