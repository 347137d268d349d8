import { tempId, useMutation } from 'freshet-query/react'
import { useRoute } from 'wouter'
import { createNote } from '../data/mutations'
import { NoteForm, type NoteFields } from './note-form'

const SIGNED_IN_AUTHOR = 1

interface Props {
  typed: Partial<NoteFields>
  onType: (typed: Partial<NoteFields>) => void
  onDone: () => void
}

export function NewNote({ typed, onType, onDone }: Props) {
  const [, route] = useRoute('/folders/:slug')
  const fields = { title: '', body: '', folder: route?.slug ?? 'inbox', ...typed }
  const create = useMutation(createNote)

  function submit() {
    const now = new Date().toISOString()
    create.mutate({
      ...fields,
      // With a temporary id, the note can be edited, pinned or deleted before the server has it.
      id: tempId(),
      authorId: SIGNED_IN_AUTHOR,
      pinned: false,
      version: 1,
      createdAt: now,
      updatedAt: now,
    })
    onType({})
    onDone()
  }

  return (
    <NoteForm
      value={fields}
      onChange={(changes) => onType({ ...typed, ...changes })}
      onSubmit={submit}
      byline="New note"
    >
      <footer className="toolbar">
        <p className="muted">Ctrl+Enter adds it.</p>
        <button className="button primary">Add note</button>
      </footer>
    </NoteForm>
  )
}
