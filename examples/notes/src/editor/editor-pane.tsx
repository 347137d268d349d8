import { Cross2Icon } from '@radix-ui/react-icons'
import { useEffect, useRef } from 'react'
import { NewNote } from './new-note'
import { NoteEditor } from './note-editor'
import { NEW_NOTE, useOpenNote } from './open-note'

export function EditorPane() {
  const { openId, close } = useOpenNote()
  if (openId) return <OpenPane key={openId} id={openId} onClose={close} />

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

function OpenPane({ id, onClose }: { id: string; onClose: () => void }) {
  const pane = useRef<HTMLElement>(null)
  // Read in the first render: on a narrow screen the list is hidden by the time that effects run.
  const opener = useRef(document.activeElement)

  // The keyboard moves into the pane, and back to where it was once the pane closes.
  useEffect(() => {
    const origin = opener.current
    const target = id === NEW_NOTE ? pane.current?.querySelector('textarea') : pane.current
    target?.focus()
    return () => {
      if (document.activeElement === document.body && origin instanceof HTMLElement) origin.focus()
    }
  }, [id])

  return (
    <section
      className="editor"
      aria-label="Editor"
      ref={pane}
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && onClose()}
    >
      <button className="icon-button close" aria-label="Close the editor" onClick={onClose}>
        <Cross2Icon aria-hidden />
      </button>
      {id === NEW_NOTE ? <NewNote onDone={onClose} /> : <NoteEditor id={id} />}
    </section>
  )
}
