import { dehydrate, HydrationBoundary } from 'freshet-query/react'
import { Suspense } from 'react'
import { folderNotesQuery } from '../notes/queries'
import { getQueryClient } from '../notes/query-client'
import { NoteCount, NoteList } from '../notes/views'

export default async function FolderPage(props: { searchParams: Promise<{ folder?: string }> }) {
  const { folder = 'inbox' } = await props.searchParams
  const client = getQueryClient()
  // Not awaited: the shell goes out at once, and the notes follow in the same response.
  void client.prefetchQuery(folderNotesQuery(folder))
  return (
    <HydrationBoundary state={dehydrate(client)}>
      <NoteCount slug={folder} />
      <Suspense fallback={<p>Loading notes…</p>}>
        <NoteList slug={folder} />
      </Suspense>
    </HydrationBoundary>
  )
}
