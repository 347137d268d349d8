import { Cross2Icon } from '@radix-ui/react-icons'
import { useMutation, useMutationState, useQueryClient } from 'freshet-query/react'
import type { Mutation } from 'freshet-query/react'
import { useEffect } from 'react'
import { Link } from 'wouter'
import { explain, type Note } from '../data/api'
import { useOpenNote } from '../editor/open-note'

/** The mutation cache knows every failed write, even if the row that started it is gone. */
export function FailedWrites() {
  const failures = useMutationState({
    filters: { status: 'error', predicate: (mutation) => Boolean(mutation.meta?.failure) },
    select: (mutation) => mutation as Mutation<Note, Error, Note>,
  })

  return (
    <section className="toasts" aria-label="Failed writes">
      {failures.map((mutation) => (
        <FailedWrite key={mutation.mutationId} mutation={mutation} />
      ))}
    </section>
  )
}

function FailedWrite({ mutation }: { mutation: Mutation<Note, Error, Note> }) {
  const client = useQueryClient()
  const again = useMutation<Note, Error, Note>({ mutationKey: mutation.options.mutationKey })
  const { variables: note, error } = mutation.state
  const { openId, linkTo } = useOpenNote()
  const isKeptInDraft = Boolean(mutation.meta?.isKeptInDraft)

  // The editor reports on its own note.
  const isInEditor = isKeptInDraft && note?.id === openId
  useEffect(() => {
    if (isInEditor) client.getMutationCache().remove(mutation)
  }, [isInEditor, client, mutation])
  if (!note || !error || isInEditor) return null

  const dismiss = () => client.getMutationCache().remove(mutation)
  const tryAgain = () => {
    again.mutate(note)
    dismiss()
  }

  return (
    <div className="notice" role="alert">
      <p>
        <strong>{`${mutation.meta?.failure} “${note.title}”`}</strong> {explain(error)}
      </p>
      {isKeptInDraft ? (
        <Link className="button" href={linkTo(note.id)}>
          Open the draft
        </Link>
      ) : (
        <button className="button" onClick={tryAgain}>
          Try again
        </button>
      )}
      <button className="icon-button" aria-label="Dismiss" onClick={dismiss}>
        <Cross2Icon aria-hidden />
      </button>
    </div>
  )
}
