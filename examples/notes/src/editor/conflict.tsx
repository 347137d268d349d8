import type { DraftConflict, DraftResult } from 'freshet-query/react'
import type { MouseEvent } from 'react'

const FIELD_NAMES: Record<string, string> = { title: 'title', body: 'text', folder: 'folder' }

const SIDES = [
  { side: 'mine', heading: 'Yours', action: 'Keep mine' },
  { side: 'theirs', heading: 'Saved elsewhere', action: 'Take theirs' },
] as const

interface Props {
  conflict: DraftConflict
  onResolve: DraftResult['resolve']
}

/** One field that two windows changed in different ways. */
export function Conflict({ conflict, onResolve }: Props) {
  const field = String(conflict.path[0])
  const title = `The ${FIELD_NAMES[field]} was also changed elsewhere`

  function choose(event: MouseEvent<HTMLButtonElement>, side: 'mine' | 'theirs') {
    // The button is about to go, so the keyboard moves to the field.
    event.currentTarget.form?.querySelector<HTMLElement>(`[name="${field}"]`)?.focus()
    onResolve(conflict.path, side)
  }

  return (
    <section className="conflict" aria-label={title}>
      <h2>{title}</h2>
      {SIDES.map(({ side, heading, action }) => (
        <div key={side} className="card">
          <h3>{heading}</h3>
          <p>{String(conflict[side])}</p>
          <button type="button" className="button" onClick={(event) => choose(event, side)}>
            {action}
          </button>
        </div>
      ))}
    </section>
  )
}
