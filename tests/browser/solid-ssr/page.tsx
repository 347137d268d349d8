// One page for both majors of Solid, on the server and in the browser.
import {
  QueryClientProvider,
  useDraft,
  useInfiniteQuery,
  useIsFetching,
  useMutation,
  useQueries,
  useQuery,
} from 'freshet-query/solid'
import { createSignal, For, Match, Switch } from 'solid-js'
import { Catch, Loading } from 'solid-stage'

export function Page(props) {
  const get = (path) => ({
    queryKey: [path],
    meta: { cannotBeSent: () => {} },
    queryFn: () => props.load(path),
  })

  function Folders() {
    const folders = useQuery(() => ({ ...get('/folders'), deferStream: true, reconcile: 'id' }))
    return (
      <ul id="folders">
        <For each={folders.data}>{(folder) => <li>{folder.name}</li>}</For>
      </ul>
    )
  }

  /** Both hooks are above the boundary that reads them, and the second needs the first. */
  function Dependent() {
    const [id, setId] = createSignal('n1')
    const note = useQuery(() => get(`/notes/${id()}`))
    const folder = useQuery(() => ({
      ...get(`/folders/${note.data?.folder}`),
      enabled: !!note.data,
    }))
    return (
      <section>
        <button onClick={() => setId('n2')}>Next note</button>
        <Loading fallback={<p>Loading the note</p>}>
          <p id="dependent">
            {note.data?.title} in {folder.data?.name}
          </p>
        </Loading>
      </section>
    )
  }

  function ByStatus(own) {
    const note = useQuery(() => get(`/notes/${own.id}`))
    return (
      <p id={own.id}>
        <Switch fallback="pending">
          <Match when={note.isSuccess}>
            <b>{note.data.title}</b>
          </Match>
          <Match when={note.isError}>
            <i>failed</i>
          </Match>
        </Switch>
      </p>
    )
  }

  function Editor() {
    const draft = useDraft(() => get('/notes/n6'))
    return (
      <button id="draft" onClick={() => draft.update({ id: 'edited' })}>
        {draft.value?.id} {draft.isModified ? 'modified' : 'saved'}
      </button>
    )
  }

  function Throwing() {
    const note = useQuery(() => ({ ...get('/notes/thrown'), throwOnError: true }))
    return <p>{note.data?.title}</p>
  }

  function Lists() {
    const notes = useQueries(() => ({ queries: [get('/notes/n4'), get('/notes/n5')] }))
    const pages = useInfiniteQuery(() => ({
      queryKey: ['pages'],
      queryFn: ({ pageParam }) => props.load(`/notes?page=${pageParam}`),
      initialPageParam: 1,
      getNextPageParam: (last) => last.page + 1,
    }))
    const more = useMutation(() => ({ mutationFn: () => pages.fetchNextPage() }))
    const fetching = useIsFetching()
    return (
      <section>
        <p id="list">
          <For each={notes}>{(note) => <b>{note.data?.id}</b>}</For>
        </p>
        <p id="pages">
          {pages.data?.pages.length} loaded, {fetching()} fetching
        </p>
        <button disabled={more.isPending} onClick={() => more.mutate()}>
          More
        </button>
      </section>
    )
  }

  return (
    <QueryClientProvider client={props.client}>
      <main>
        <Loading fallback={<p>Loading folders</p>}>
          <Folders />
        </Loading>
        <Dependent />
        <Loading>
          <ByStatus id="n3" />
        </Loading>
        <Loading>
          <ByStatus id="missing" />
        </Loading>
        <Loading>
          <Lists />
        </Loading>
        <Loading>
          <Editor />
        </Loading>
        <Loading>
          <Catch fallback={(error) => <p id="caught">{error().message}</p>}>
            {props.throws && <Throwing />}
          </Catch>
        </Loading>
      </main>
    </QueryClientProvider>
  )
}
