import { keepPreviousData, useQuery } from 'freshet-query/preact'
import { useState } from 'preact/hooks'
import { getPage } from '../../common/api'
import { Loaded } from './loaded'

export function AllNotes() {
  const [number, setNumber] = useState(1)
  const query = useQuery({
    queryKey: ['notes', 'page', number],
    queryFn: ({ signal }) => getPage(number, signal),
    placeholderData: keepPreviousData,
  })

  return (
    <section aria-label="All notes">
      <h2>All notes</h2>
      <Loaded query={query}>
        {({ notes, page, pageCount }) => (
          <>
            <ul aria-busy={query.isPlaceholderData}>
              {notes.map((note) => (
                <li key={note.id}>{note.title}</li>
              ))}
            </ul>
            <footer>
              <button disabled={number === 1} onClick={() => setNumber(number - 1)}>
                Previous
              </button>
              <span>
                Page {page} of {pageCount}
              </span>
              <button disabled={number === pageCount} onClick={() => setNumber(number + 1)}>
                Next
              </button>
            </footer>
          </>
        )}
      </Loaded>
    </section>
  )
}
