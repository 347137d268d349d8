import { cancelMutations, useMutationState, useQueryClient } from 'freshet-query/react'
import type { Mutation } from 'freshet-query/react'
import { useEffect, useState } from 'react'
import type { Note } from '../data/api'
import { deleteNote, UNDO_MS } from '../data/mutations'

/** A delete waits before it leaves, so undoing it takes no request. */
export function UndoDelete() {
  const deletes = useMutationState({
    filters: { mutationKey: deleteNote.mutationKey, status: 'pending' },
    select: (mutation) => mutation,
  })

  return (
    <section aria-label="Deleted notes" aria-live="polite">
      {deletes.map((mutation) => (
        <UndoOffer key={mutation.mutationId} mutation={mutation} />
      ))}
    </section>
  )
}

function UndoOffer({ mutation }: { mutation: Mutation }) {
  const client = useQueryClient()
  const { variables, submittedAt } = mutation.state
  const endsAt = submittedAt + UNDO_MS
  const [isOver, setIsOver] = useState(() => Date.now() >= endsAt)
  const [isTooLate, setIsTooLate] = useState(false)

  useEffect(() => {
    const timer = setTimeout(() => setIsOver(true), endsAt - Date.now())
    return () => clearTimeout(timer)
  }, [endsAt])

  // Hiding or reloading the page sends it early.
  const undo = () =>
    setIsTooLate(cancelMutations(client, { predicate: (it) => it === mutation }) === 0)

  if (isOver) return null
  return (
    <div className="notice undo">
      <p>Deleted “{(variables as Note).title}”.</p>
      {isTooLate ? (
        'Too late to undo'
      ) : (
        <button className="button" onClick={undo}>
          Undo
        </button>
      )}
    </div>
  )
}
