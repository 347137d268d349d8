import { useMutation } from 'freshet-query/react'
import { useState } from 'react'
import { useRoute } from 'wouter'
import { createNote } from '../data/mutations'
import { NoteForm, type NoteFields } from './note-form'

const SIGNED_IN_AUTHOR = 1

export function NewNote({ onDone }: { onDone: () => void }) {
  const [, route] = useRoute('/folders/:slug')
  const folder = route?.slug ?? 'inbox'
  const [fields, setFields] = useState<NoteFields>({ title: '', body: '', folder })
  const create = useMutation(createNote)

  function submit() {
    const now = new Date().toISOString()
    create.mutate({
      ...fields,
      // With an id of our own, the note can be pinned or deleted before the server has it.
      id: crypto.randomUUID(),
      authorId: SIGNED_IN_AUTHOR,
      pinned: false,
      version: 0,
      createdAt: now,
      updatedAt: now,
    })
    onDone()
  }

  return (
    <NoteForm
      value={fields}
      onChange={(changes) => setFields({ ...fields, ...changes })}
      onSubmit={submit}
      byline="New note"
    >
      <footer className="toolbar">
        <p className="muted">Ctrl+Enter adds it. Esc discards it.</p>
        <button className="button primary">Add note</button>
      </footer>
    </NoteForm>
  )
}
