import type { DraftResult } from 'freshet-query/react'
import { useEffect, useEffectEvent } from 'react'
import { useRefusedWrites, useSession } from '../account/session-context'
import type { Note } from '../data/api'

const FIELDS = ['title', 'body', 'folder'] as const

/** An open draft that has the edits of a refused save sends them itself, so they leave the tray. */
export function useTakeOverRefusedSaves(id: string, draft: DraftResult<Note>) {
  const { outbox } = useSession()
  const refused = useRefusedWrites()
  const isInDraft = useEffectEvent(
    (note: Note) => draft.isModified || FIELDS.every((name) => note[name] === draft.value?.[name]),
  )

  useEffect(() => {
    for (const write of refused) {
      const note = write.variables as Note
      const isSaveOfThis = write.mutationKey[1] === 'save' && note.id === id
      if (isSaveOfThis && isInDraft(note)) void outbox.discard(write.id)
    }
  }, [refused, id, outbox])
}
