import { useMutationState, type DraftResult } from 'freshet-query/react'
import { explain, problemOf, type Note } from '../data/api'
import { saveNote } from '../data/mutations'

interface Props {
  id: string
  draft: DraftResult<Note>
}

export function SaveStatus({ id, draft }: Props) {
  // This also finds a save from before a reload, or from another tab.
  const save = useMutationState({
    filters: { mutationKey: saveNote.mutationKey, status: 'pending' },
  }).findLast(({ variables }) => (variables as Note).id === id)

  function describe() {
    if (draft.conflicts.length > 0) return 'Choose a version'
    if (save?.isPaused) return 'Waiting to be sent'
    if (save || draft.isSaving) return 'Saving…'
    return draft.isModified ? 'Unsaved changes' : 'Saved'
  }

  return (
    <p className="muted save-status" role="status">
      {describe()}
    </p>
  )
}

export function SaveProblem({ draft }: Pick<Props, 'draft'>) {
  const [issue] = draft.issues
  if (issue) {
    return (
      <p className="notice" role="alert">
        {issue.message}
      </p>
    )
  }

  // A save that lost a race needs no message: the draft merges the winner, and saves again.
  const error = draft.saveError
  if (!error || !draft.isModified || draft.conflicts.length > 0 || problemOf(error)?.current) {
    return null
  }
  return (
    <div className="notice" role="alert">
      <p>{explain(error)} Your changes are still here.</p>
      <button className="button">Retry</button>
      <button type="button" className="button" onClick={draft.reset}>
        Discard
      </button>
    </div>
  )
}
