'use client'
import { useQuery, useSuspenseQuery } from 'freshet-query/react'
import Link from 'next/link'
import { usePathname, useSearchParams } from 'next/navigation'
import { authorQuery, folderNotesQuery, foldersQuery, noteQuery } from './queries'

export function FolderLinks() {
  const { data: folders } = useSuspenseQuery(foldersQuery)
  const chosen = useSearchParams().get('folder') ?? 'inbox'
  const current = usePathname() === '/' ? chosen : undefined
  return (
    <nav aria-label="Folders">
      {folders.map(({ slug, name, noteCount }) => (
        <Link
          key={slug}
          href={`/?folder=${slug}`}
          prefetch={false}
          aria-current={slug === current ? 'page' : undefined}
        >
          {name}
          <span className="count">{noteCount}</span>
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

/** Nothing prefetches these two. They start here, on the server, and are streamed. */
export function NoteView({ id }: { id: string }) {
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
