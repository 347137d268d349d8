import { useQuery } from 'freshet-query/react'
import { folderNotesQuery, foldersQuery } from '../data/queries'
import { NoteList } from '../notes/note-list'
import { Page } from '../shell/page'
import { QueryState } from '../shell/query-state'

/** A dependent query: the notes wait for their folder, which the sidebar has usually cached. */
export function FolderPage({ slug }: { slug: string }) {
  const folders = useQuery(foldersQuery)
  const folder = folders.data?.find((candidate) => candidate.slug === slug)
  const notes = useQuery(folderNotesQuery(folder?.slug))

  if (folders.data && !folder) {
    return (
      <Page title="Not found" summary={`There is no folder “${slug}”. Pick one from the list.`} />
    )
  }
  return (
    <Page title={folder?.name ?? 'Folder'} summary={folder?.description}>
      <QueryState query={folder ? notes : folders} />
      <NoteList notes={notes.data} />
      {notes.data?.length === 0 && <p className="muted">This folder is empty.</p>}
    </Page>
  )
}
