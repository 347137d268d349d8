import {
  keepPreviousData,
  onlineManager,
  useInfiniteQuery,
  useIsFetching,
  useQuery,
} from 'freshet-query/solid'
import { createSignal, Match, Show, Switch } from 'solid-js'
import { watch } from 'solid-stage'
import { expect, it, vi } from 'vitest'
import { after, echo, pass, show } from '../testing/show.js'

it('goes through its states without suspending, while data is not read', async () => {
  const [id, setId] = createSignal(1)
  const page = await show(() => {
    const note = useQuery(() => echo('note', id()))
    return (
      <Switch>
        <Match when={note.isPending}>pending {note.fetchStatus}</Match>
        <Match when={note.isSuccess}>{note.data}</Match>
      </Switch>
    )
  })
  expect(page.text()).toBe('pending fetching')
  await pass(10)
  expect(page.text()).toBe('note 1')
  setId(2)
  await pass()
  expect(page.text()).toBe('pending fetching')
  await pass(10)
  expect(page.text()).toBe('note 2')
})

it('shows cached data at once, and refetches it in the background', async () => {
  const [isShown, setShown] = createSignal(false)
  const Note = () => {
    const note = useQuery(() => echo('note'))
    return <>{`${note.data} ${note.isFetching}`}</>
  }
  const page = await show(() => (
    <Show when={isShown()}>
      <Note />
    </Show>
  ))
  page.client.setQueryData(['note'], 'cached')
  setShown(true)
  await pass()
  expect(page.text()).toBe('cached true')
  await pass(10)
  expect(page.text()).toBe('note false')
})

it('tracks each field alone', async () => {
  const [staleTime, setStaleTime] = createSignal(1000)
  const seen = { data: [], isFetching: [] }
  const page = await show(() => {
    const note = useQuery(() => ({
      queryKey: ['note'],
      queryFn: () => after(10, { title: 'a' }),
      initialData: { title: 'a' },
      staleTime: staleTime(),
      structuralSharing: true,
    }))
    watch(
      () => note.data,
      (data) => seen.data.push(data),
    )
    watch(
      () => note.isFetching,
      (flag) => seen.isFetching.push(flag),
    )
  })
  page.client.invalidateQueries()
  await pass(10)
  setStaleTime(2000)
  await pass()
  expect(seen).toEqual({ data: [{ title: 'a' }], isFetching: [false, true, false] })
})

it('starts a dependent query once the first has data', async () => {
  const queryFn = vi.fn(({ queryKey }) => after(10, `notes of ${queryKey[1]}`))
  const page = await show(() => {
    const folder = useQuery(() => echo('inbox'))
    const notes = useQuery(() => ({
      queryKey: ['notes', folder.data],
      queryFn,
      enabled: !!folder.data,
    }))
    return <>{notes.isSuccess ? notes.data : `${notes.status} ${notes.fetchStatus}`}</>
  })
  expect(queryFn).not.toHaveBeenCalled()
  await pass(10)
  expect(page.text()).toBe('pending fetching')
  await pass(10)
  expect(page.text()).toBe('notes of inbox')
  expect(queryFn).toHaveBeenCalledOnce()
})

it('keeps the previous page on screen with keepPreviousData', async () => {
  const [number, setNumber] = createSignal(1)
  const page = await show(() => {
    const list = useQuery(() => ({ ...echo('page', number()), placeholderData: keepPreviousData }))
    return <>{`${number()}: ${list.data} ${list.isPlaceholderData}`}</>
  })
  await pass(10)
  setNumber(2)
  await pass()
  expect(page.text()).toBe('2: page 1 true')
  await pass(10)
  expect(page.text()).toBe('2: page 2 false')
})

it('does not suspend for a query that is disabled or offline', async () => {
  onlineManager.setOnline(false)
  const page = await show(() => {
    const disabled = useQuery(() => ({ ...echo('a'), enabled: false }))
    const paused = useQuery(() => echo('b'))
    return <>{`${disabled.data} ${paused.data} ${paused.fetchStatus}`}</>
  })
  expect(page.text()).toBe('undefined undefined paused')
  onlineManager.setOnline(true)
  await pass(10)
  expect(page.text()).toBe('undefined b idle')
})

it('gives an event handler the current values, and methods that may be destructured', async () => {
  let note, refetch
  let version = 0
  await show(() => {
    note = useQuery(() => ({ queryKey: ['note'], queryFn: () => after(10, ++version) }))
    ;({ refetch } = note)
  })
  expect({ ...note }).toMatchObject({ data: undefined, isLoading: true })
  await pass(10)
  refetch()
  await pass(10)
  expect(note.data).toBe(2)
  expect(await Promise.resolve(note)).toBe(note)
})

it('lets a query function read and write signals', async () => {
  const [calls, setCalls] = createSignal(0)
  const page = await show(() => {
    const note = useQuery(() => ({ queryKey: ['note'], queryFn: () => setCalls(calls() + 1) }))
    return <>{`${note.data} ${calls()}`}</>
  })
  await pass(10)
  expect(page.text()).toBe('1 1')
})

it('aborts its request and leaves the cache when its component goes', async () => {
  let signal
  const page = await show(() => {
    const note = useQuery(() => ({
      queryKey: ['note'],
      queryFn: (context) => ((signal = context.signal), after(10, 'a')),
    }))
    return (
      <>
        {note.data}
        {useIsFetching()}
      </>
    )
  })
  page.unmount()
  expect(signal.aborted).toBe(true)
  expect(page.client.getQueryCache().getAll()[0].getObserversCount()).toBe(0)
  expect(page.client.getQueryCache().hasListeners()).toBe(false)
})

it('loads an infinite query page by page', async () => {
  let feed
  const page = await show(() => {
    feed = useInfiniteQuery(() => ({
      queryKey: ['feed'],
      queryFn: ({ pageParam }) => after(10, pageParam),
      initialPageParam: 1,
      getNextPageParam: (last) => (last < 2 ? last + 1 : null),
    }))
    return <>{`${feed.data?.pages} ${feed.hasNextPage} ${feed.isFetchingNextPage}`}</>
  })
  await pass(10)
  feed.fetchNextPage()
  await pass()
  expect(page.text()).toBe('1 true true')
  await pass(10)
  expect(page.text()).toBe('1,2 false false')
})

it('counts the matching queries that are fetching', async () => {
  const [prefix, setPrefix] = createSignal('a')
  const page = await show(() => {
    const count = useIsFetching(() => ({ queryKey: [prefix()] }))
    for (const key of [['a', 1], ['a', 2], ['b']]) useQuery(() => echo(...key))
    return <>{String(count())}</>
  })
  expect(page.text()).toBe('2')
  setPrefix('b')
  await pass()
  expect(page.text()).toBe('1')
  await pass(10)
  expect(page.text()).toBe('0')
})
