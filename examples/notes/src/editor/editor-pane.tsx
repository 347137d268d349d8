import { Cross2Icon } from '@radix-ui/react-icons'
import { stableKey, useQueryClient } from 'freshet-query/react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { NewNote } from './new-note'
import { NoteEditor } from './note-editor'
import type { NoteFields } from './note-form'
import { NEW_NOTE, useOpenNote, useRealIdInAddress } from './open-note'

export function EditorPane() {
  const client = useQueryClient()
  const { openId, close } = useOpenNote()
  useRealIdInAddress()
  // Kept here, so that closing a new note by mistake loses nothing.
  const [typed, setTyped] = useState<Partial<NoteFields>>({})

  if (openId) {
    return (
      <OpenPane key={stableKey(client, openId)} isNew={openId === NEW_NOTE} onClose={close}>
        {openId === NEW_NOTE ? (
          <NewNote typed={typed} onType={setTyped} onDone={close} />
        ) : (
          <NoteEditor id={openId} />
        )}
      </OpenPane>
    )
  }

  return (
    <div className="editor empty">
      <img src="/icon.svg" alt="" width={44} height={44} />
      <p>
        <strong>Pick a note, or write one</strong>
        Then raise the latency or the failure rate, and watch the cache work.
      </p>
    </div>
  )
}

interface PaneProps {
  isNew: boolean
  onClose: () => void
  children: ReactNode
}

function OpenPane({ isNew, onClose, children }: PaneProps) {
  const pane = useRef<HTMLElement>(null)
  // Read in the first render: on a narrow screen the list is hidden by the time that effects run.
  const opener = useRef(document.activeElement)

  // The keyboard moves into the pane, and back to where it was once the pane closes.
  useEffect(() => {
    const origin = opener.current
    const target = isNew ? pane.current?.querySelector('textarea') : pane.current
    target?.focus()
    return () => {
      if (document.activeElement === document.body && origin instanceof HTMLElement) origin.focus()
    }
  }, [isNew])

  return (
    <section
      className="editor"
      aria-label="Editor"
      ref={pane}
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && onClose()}
    >
      <h1 className="visually-hidden">{isNew ? 'New note' : 'Edit note'}</h1>
      <button className="icon-button close" aria-label="Close the editor" onClick={onClose}>
        <Cross2Icon aria-hidden />
      </button>
      {children}
    </section>
  )
}
