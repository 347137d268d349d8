import { folderNotesQuery, foldersQuery } from '$lib/notes-api'
import { dehydrate, QueryClient } from 'freshet-query/svelte'
import type { PageServerLoad } from './$types'

export const load: PageServerLoad = async ({ url }) => {
  const slug = url.searchParams.get('folder') ?? 'inbox'
  const client = new QueryClient()
  await Promise.all([
    client.prefetchQuery(foldersQuery),
    client.prefetchQuery(folderNotesQuery(slug)),
  ])
  return { slug, queries: dehydrate(client) }
}
