import { ResetIcon } from '@radix-ui/react-icons'
import { stableKey, useDraft, useQueryClient } from 'freshet-query/react'
import { useState, type KeyboardEvent } from 'react'
import * as z from 'zod/mini'
import { saveNote } from '../data/mutations'
import { findInLists } from '../data/note-lists'
import { noteQuery } from '../data/queries'
import { AuthorName } from '../notes/labels'
import { QueryState } from '../shell/query-state'
import { Conflict } from './conflict'
import { NoteForm } from './note-form'
import { SaveProblem, SaveStatus } from './save-status'
import { useTakeOverRefusedSaves } from './take-over-saves'

const schema = z.object({ title: z.string().check(z.regex(/\S/, 'Give the note a title.')) })

/** Typing changes a draft, which saves itself. What others save meanwhile is merged into it. */
export function NoteEditor({ id }: { id: string }) {
  const client = useQueryClient()
  // Starting from a list's copy, the note opens at once, and offline too.
  const [listed] = useState(() => findInLists(client, id))
  const draft = useDraft({
    // The same key before and after the server names a new note, so that its draft goes on.
    ...noteQuery(stableKey(client, id)),
    initialData: listed?.note,
    initialDataUpdatedAt: listed?.fetchedAt,
    mutation: saveNote,
    autosave: { waitMs: 700, maxWaitMs: 5000 },
    schema,
    storage: localStorage,
  })
  useTakeOverRefusedSaves(id, draft)
  if (!draft.value) return <QueryState query={draft.query} rows={3} />

  // The browser's own undo knows one field at a time, and nothing of merges.
  function undoOnCtrlZ(event: KeyboardEvent) {
    if (event.key.toLowerCase() !== 'z' || !(event.ctrlKey || event.metaKey)) return
    event.preventDefault()
    if (event.shiftKey) draft.redo()
    else draft.undo()
  }

  return (
    <NoteForm
      value={draft.value}
      onChange={(changes) => draft.update((note) => ({ ...note, ...changes }))}
      onSubmit={() => draft.isModified && draft.save()}
      onKeyDown={undoOnCtrlZ}
      byline={<AuthorName id={draft.value.authorId} />}
    >
      {draft.conflicts.map((conflict) => (
        <Conflict key={conflict.path.join()} conflict={conflict} onResolve={draft.resolve} />
      ))}
      <QueryState query={draft.query} />
      <SaveProblem draft={draft} />
      <footer className="toolbar">
        <SaveStatus id={id} draft={draft} />
        <button
          type="button"
          className="icon-button"
          aria-label="Undo edit"
          title="Undo"
          aria-disabled={!draft.canUndo}
          onClick={draft.undo}
        >
          <ResetIcon aria-hidden />
        </button>
        <button
          type="button"
          className="icon-button mirrored"
          aria-label="Redo edit"
          title="Redo"
          aria-disabled={!draft.canRedo}
          onClick={draft.redo}
        >
          <ResetIcon aria-hidden />
        </button>
      </footer>
    </NoteForm>
  )
}
