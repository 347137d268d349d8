import { DraftConflictError, useDraft, useMutation, useMutationState } from 'freshet-query/react'
import { useQueryClient, type DraftResult } from 'freshet-query/react'
import { useState } from 'react'
import { explain, problemOf, type Note } from '../data/api'
import { saveNote } from '../data/mutations'
import { findInLists } from '../data/note-lists'
import { noteQuery } from '../data/queries'
import { AuthorName } from '../notes/labels'
import { QueryState } from '../shell/query-state'
import { Conflict } from './conflict'
import { NoteForm } from './note-form'

/** Typing changes a draft, never the cache. What others save meanwhile is merged into it. */
export function NoteEditor({ id }: { id: string }) {
  const client = useQueryClient()
  const write = useMutation(saveNote)
  // Starting from a list's copy, the note opens at once, and offline too.
  const [listed] = useState(() => findInLists(client, id))
  const draft = useDraft({
    ...noteQuery(id),
    initialData: listed?.note,
    initialDataUpdatedAt: listed?.fetchedAt,
    save: (note) => write.mutateAsync(note),
    storage: localStorage,
  })
  // This also finds a save from before a reload, or from another tab.
  const waitingSave = useMutationState({
    filters: { mutationKey: saveNote.mutationKey, status: 'pending' },
  }).find(({ variables }) => (variables as Note).id === id)
  if (!draft.value) return <QueryState query={draft.query} rows={3} />

  // A save names the version that it edits, so it must follow the reply to the one before. The
  // draft sees to that among its own.
  const isBehindAnother = waitingSave && !draft.isSaving
  const canSave = draft.isModified && draft.conflicts.length === 0 && !isBehindAnother

  return (
    <NoteForm
      value={draft.value}
      onChange={(changes) => draft.update((note) => ({ ...note, ...changes }))}
      onSubmit={() => canSave && draft.save()}
      byline={<AuthorName id={draft.value.authorId} />}
    >
      {draft.conflicts.map((conflict) => (
        <Conflict key={conflict.path.join()} conflict={conflict} onResolve={draft.resolve} />
      ))}
      <QueryState query={draft.query} />
      <SaveError draft={draft} />
      <footer className="toolbar">
        <p className="muted" role="status">
          {isBehindAnother || waitingSave?.isPaused ? 'Waiting to be sent' : describe(draft)}
        </p>
        <button
          type="button"
          className="button"
          aria-disabled={!draft.isModified}
          onClick={draft.reset}
        >
          Discard changes
        </button>
        <button className="button primary" aria-disabled={!canSave}>
          Save
        </button>
      </footer>
    </NoteForm>
  )
}

function describe({ isSaving, isModified, conflicts, lastFetched }: DraftResult<Note>) {
  if (isSaving) return 'Saving…'
  if (conflicts.length > 0) return 'Choose a version, then save'
  if (isModified) return 'Unsaved changes'
  return `Up to date as of ${lastFetched?.toLocaleTimeString('en', { timeStyle: 'short' })}`
}

function SaveError({ draft }: { draft: DraftResult<Note> }) {
  const { saveError: error, isModified, conflicts } = draft
  if (!error || !isModified || conflicts.length > 0 || error instanceof DraftConflictError)
    return null

  return problemOf(error)?.current ? (
    <p className="notice">
      This note was edited elsewhere. The two versions are merged, so save again.
    </p>
  ) : (
    <p className="notice" role="alert">
      {explain(error)} Your changes are still here.
    </p>
  )
}
