import { useQuery } from 'freshet-query/react'
import type { KeyboardEvent, ReactNode } from 'react'
import type { Note } from '../data/api'
import { foldersQuery } from '../data/queries'

export type NoteFields = Pick<Note, 'title' | 'body' | 'folder'>

interface Props {
  value: NoteFields
  onChange: (changes: Partial<NoteFields>) => void
  onSubmit: () => void
  onKeyDown?: (event: KeyboardEvent) => void
  byline: ReactNode
  /** What goes below the text: messages and buttons. */
  children: ReactNode
}

export function NoteForm({ value, onChange, onSubmit, onKeyDown, byline, children }: Props) {
  const folders = useQuery(foldersQuery)

  // Enter saves from the title, and Ctrl or Cmd with Enter from anywhere.
  function submitOnEnter(event: KeyboardEvent<HTMLFormElement>) {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return
    const isInTitle = event.target === event.currentTarget.elements.namedItem('title')
    if (!isInTitle && !event.ctrlKey && !event.metaKey) return
    event.preventDefault()
    event.currentTarget.requestSubmit()
  }

  return (
    <form
      onKeyDown={(event) => {
        onKeyDown?.(event)
        submitOnEnter(event)
      }}
      onSubmit={(event) => {
        event.preventDefault()
        onSubmit()
      }}
    >
      <header>
        <select
          name="folder"
          aria-label="Folder"
          value={value.folder}
          onChange={(event) => onChange({ folder: event.target.value })}
        >
          {folders.data?.map(({ slug, name }) => (
            <option key={slug} value={slug}>
              {name}
            </option>
          ))}
        </select>
        {byline}
      </header>
      <textarea
        name="title"
        aria-label="Title"
        placeholder="Title"
        rows={1}
        required
        maxLength={120}
        value={value.title}
        onChange={(event) => onChange({ title: event.target.value.trimStart() })}
      />
      <textarea
        name="body"
        aria-label="Text"
        placeholder="What did you see?"
        maxLength={20_000}
        value={value.body}
        onChange={(event) => onChange({ body: event.target.value })}
      />
      {children}
    </form>
  )
}
