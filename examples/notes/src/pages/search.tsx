import { MagnifyingGlassIcon } from '@radix-ui/react-icons'
import { useQuery } from 'freshet-query/react'
import { useState } from 'react'
import { searchQuery } from '../data/queries'
import { NoteList } from '../notes/note-list'
import { Page } from '../shell/page'
import { QueryState } from '../shell/query-state'

/** Each keystroke is a new key, so replies cannot race. Only a key that lasts gets a request. */
export function SearchPage() {
  const [typed, setTyped] = useState('')
  const text = typed.trim()
  const results = useQuery(searchQuery(text))

  function describe() {
    if (!text) return 'Try “heron” or “logger”.'
    if (results.isPaused) return 'This search will run when you are back online.'
    if (results.isError) return ''
    if (!results.data || results.isPlaceholderData) return 'Searching…'
    return `${results.data.length || 'No'} ${results.data.length === 1 ? 'match' : 'matches'}`
  }

  return (
    <Page title="Search" summary="Looks through titles and text, and shows up to 50 notes.">
      <search className="search-box">
        <MagnifyingGlassIcon aria-hidden />
        <input
          type="search"
          aria-label="Search notes"
          placeholder="Search notes"
          autoFocus
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </search>
      <p className="muted" role="status">
        {describe()}
      </p>
      {results.isError && <QueryState query={results} />}
      {text && <NoteList notes={results.data} isOutdated={results.isPlaceholderData} />}
    </Page>
  )
}
