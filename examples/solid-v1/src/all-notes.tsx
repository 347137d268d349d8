import { keepPreviousData, useQuery } from 'freshet-query/solid-v1'
import { createSignal, For } from 'solid-js'
import { getPage } from '../../common/api'
import { Loaded } from './loaded'

export function AllNotes() {
  const [number, setNumber] = createSignal(1)
  const page = useQuery(() => ({
    queryKey: ['notes', 'page', number()] as const,
    queryFn: ({ queryKey, signal }) => getPage(queryKey[2], signal),
    placeholderData: keepPreviousData,
  }))

  return (
    <section aria-label="All notes">
      <h2>All notes</h2>
      <Loaded query={page}>
        <ul aria-busy={page.isPlaceholderData ? 'true' : 'false'}>
          <For each={page.data?.notes}>{(note) => <li>{note.title}</li>}</For>
        </ul>
        <footer>
          <button disabled={number() === 1} onClick={() => setNumber(number() - 1)}>
            Previous
          </button>
          <span>
            Page {page.data?.page} of {page.data?.pageCount}
          </span>
          <button
            disabled={number() === page.data?.pageCount}
            onClick={() => setNumber(number() + 1)}
          >
            Next
          </button>
        </footer>
      </Loaded>
    </section>
  )
}
