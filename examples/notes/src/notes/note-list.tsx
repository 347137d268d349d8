import { DrawingPinFilledIcon, DrawingPinIcon, TrashIcon } from '@radix-ui/react-icons'
import {
  isTempId,
  prefetchOnIntent,
  stableKey,
  useMutation,
  useQueryClient,
} from 'freshet-query/react'
import { memo, useEffect, useRef } from 'react'
import { Link } from 'wouter'
import type { Note } from '../data/api'
import { deleteNote, pinNote } from '../data/mutations'
import { noteQuery } from '../data/queries'
import { useOpenNote } from '../editor/open-note'
import { AuthorName, Day, FolderName } from './labels'

/** The server's order, kept here too so that an optimistic pin moves its row at once. */
const pinnedThenNewest = (a: Note, b: Note) =>
  Number(b.pinned) - Number(a.pinned) || b.createdAt.localeCompare(a.createdAt)

export function NoteList({ notes = [], isOutdated }: { notes?: Note[]; isOutdated?: boolean }) {
  const client = useQueryClient()
  return (
    <ul className={isOutdated ? 'note-list outdated' : 'note-list'} aria-label="Notes">
      {notes.toSorted(pinnedThenNewest).map((note) => (
        <NoteRow key={stableKey(client, note.id)} note={note} />
      ))}
    </ul>
  )
}

const NoteRow = memo(function NoteRow({ note }: { note: Note }) {
  const client = useQueryClient()
  const pin = useMutation(pinNote)
  const remove = useMutation(deleteNote)
  const { openId, linkTo, close } = useOpenNote()
  const row = useRef<HTMLLIElement>(null)
  const isOpen = openId === note.id
  const isUnsent = isTempId(note.id)
  const key = stableKey(client, note.id)

  // The note is on its way before the click. A pointer that only passes by asks for nothing.
  useEffect(
    () => prefetchOnIntent(row.current, client, noteQuery(key), { waitMs: 100 }),
    [client, key],
  )

  function deleteAndMoveOn() {
    // Otherwise the keyboard's place in the list would go with the row.
    const neighbour = row.current?.nextElementSibling ?? row.current?.previousElementSibling
    neighbour?.querySelector<HTMLElement>('a, button')?.focus()
    if (isOpen) close()
    remove.mutate(note)
  }

  return (
    <li className="note" ref={row}>
      <h2>
        <Link href={linkTo(note.id)} aria-current={isOpen || undefined}>
          {note.title}
        </Link>
      </h2>
      <p className="excerpt">{note.body}</p>
      <p className="details">
        <FolderName slug={note.folder} />
        <AuthorName id={note.authorId} />
        {isUnsent ? <span className="badge">Not sent yet</span> : <Day date={note.updatedAt} />}
      </p>
      <div className="actions">
        <button
          className="icon-button"
          aria-label={`Delete ${note.title}`}
          onClick={deleteAndMoveOn}
        >
          <TrashIcon aria-hidden />
        </button>
        <button
          className="icon-button"
          aria-label={`Pin ${note.title}`}
          aria-pressed={note.pinned}
          onClick={() => pin.mutate({ ...note, pinned: !note.pinned })}
        >
          {note.pinned ? <DrawingPinFilledIcon aria-hidden /> : <DrawingPinIcon aria-hidden />}
        </button>
      </div>
    </li>
  )
})
