'use client'
import { Link } from '@lazarv/react-server/navigation'
import { useQuery, useSuspenseQuery } from 'freshet-query/react'
import { ReactQueryStreamedHydration } from 'freshet-query/react/stream'
import { Suspense } from 'react'
import { authorQuery, folderNotesQuery, foldersQuery, noteQuery } from './queries'

export function FolderLinks() {
  const { data: folders } = useSuspenseQuery(foldersQuery)
  return (
    <nav aria-label="Folders">
      {folders.map(({ slug, name }) => (
        <Link key={slug} to={`/?folder=${slug}`}>
          {name}
        </Link>
      ))}
    </nav>
  )
}

/** Does not suspend, so it is part of the shell and gets its data in the browser. */
export function NoteCount({ slug }: { slug: string }) {
  const { data: notes } = useQuery(folderNotesQuery(slug))
  return <p role="status">{notes ? `${notes.length} notes` : 'Counting…'}</p>
}

export function NoteList({ slug }: { slug: string }) {
  const { data: notes, refetch, isFetching } = useSuspenseQuery(folderNotesQuery(slug))
  return (
    <>
      <ul>
        {notes.map(({ id, title }) => (
          <li key={id}>
            <a href={`/notes/${id}`}>{title}</a>
          </li>
        ))}
      </ul>
      <button onClick={() => refetch()} disabled={isFetching}>
        Refresh
      </button>
    </>
  )
}

/** Outside Next.js, no server component may stand between the streaming and its queries. */
export function StreamedNote({ id }: { id: string }) {
  return (
    <ReactQueryStreamedHydration>
      <Suspense fallback={<p>Loading the note…</p>}>
        <NoteView id={id} />
      </Suspense>
    </ReactQueryStreamedHydration>
  )
}

/** Nothing prefetches these two. They start here, on the server, and are streamed. */
function NoteView({ id }: { id: string }) {
  const { data: note, refetch } = useSuspenseQuery(noteQuery(id))
  const { data: author } = useSuspenseQuery(authorQuery(note.authorId))
  return (
    <article>
      <h2>{note.title}</h2>
      <p>By {author?.name}</p>
      <p>{note.body}</p>
      <button onClick={() => refetch()}>Refresh</button>
    </article>
  )
}
