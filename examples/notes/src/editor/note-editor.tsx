import { useMutation, useQuery } from 'freshet-query/react'
import { useState } from 'react'
import { explain } from '../data/api'
import { saveNote } from '../data/mutations'
import { noteQuery } from '../data/queries'
import { AuthorName } from '../notes/labels'
import { QueryState } from '../shell/query-state'
import { NoteForm, type NoteFields } from './note-form'

export function NoteEditor({ id }: { id: string }) {
  const note = useQuery(noteQuery(id))
  const save = useMutation(saveNote)
  const [edits, setEdits] = useState<Partial<NoteFields>>({})
  if (!note.data) return <QueryState query={note} rows={3} />
  const value = { ...note.data, ...edits }

  return (
    <NoteForm
      value={value}
      onChange={(changes) => setEdits({ ...edits, ...changes })}
      onSubmit={() => save.mutate(value)}
      byline={<AuthorName id={value.authorId} />}
    >
      {save.error && (
        <p className="notice" role="alert">
          {explain(save.error)}
        </p>
      )}
      <footer className="toolbar">
        <p className="muted">{save.isPending ? 'Saving…' : save.isSuccess && 'Saved'}</p>
        <button className="button primary">Save</button>
      </footer>
    </NoteForm>
  )
}
