import { useMutation, useQuery } from 'freshet-query/solid'
import {
  action,
  createMemo,
  createOptimistic,
  createSignal,
  createStore,
  isPending,
  Loading,
  resolve,
} from 'solid-js'
import { expect, it, vi } from 'vitest'
import { after, echo, pass, show } from '../solid-common/testing/show.js'

it('reports a change of key through isPending, and stays quiet for a refetch', async () => {
  const [id, setId] = createSignal(1)
  const page = await show(() => {
    const note = useQuery(() => echo('note', id()))
    return (
      <p>
        {note.data}: {isPending(() => note.data) ? 'changing' : 'shown'}
      </p>
    )
  })
  await pass(10)
  page.client.invalidateQueries()
  await pass()
  expect(page.text()).toBe('note 1: shown')
  setId(2)
  await pass()
  expect(page.text()).toBe('note 1: changing')
  await pass(10)
  expect(page.text()).toBe('note 2: shown')
})

it('shows the fallback for a new key under <Loading on>', async () => {
  const [id, setId] = createSignal(1)
  const page = await show(() => {
    const note = useQuery(() => echo('note', id()))
    return (
      <Loading on={id()} fallback="inner">
        {note.data}
      </Loading>
    )
  })
  await pass(10)
  setId(2)
  await pass()
  expect(page.text()).toBe('inner')
  await pass(10)
  expect(page.text()).toBe('note 2')
})

it('waits for async sources in its options, with no need for enabled', async () => {
  const queryFn = vi.fn(({ queryKey }) => after(10, `notes of ${queryKey[0]}`))
  const page = await show(() => {
    const user = createMemo(() => after(10, 'editors'))
    const folder = useQuery(() => echo('inbox of', user()))
    const notes = useQuery(() => ({ queryKey: [folder.data.toUpperCase()], queryFn }))
    return (
      <>
        {notes.status} <Loading fallback="inner">{notes.data}</Loading>
      </>
    )
  })
  await pass(29)
  expect(page.text()).toBe('pending inner')
  await pass(1)
  expect(page.text()).toBe('success notes of INBOX OF EDITORS')
  expect(queryFn).toHaveBeenCalledOnce()
})

it('shows the flags of a second try while data is read', async () => {
  const replies = [new Error('down'), 'note']
  let note
  const page = await show(() => {
    note = useQuery(() => ({ queryKey: ['note'], queryFn: () => after(10, replies.shift()) }))
    return <>{`${note.data} ${note.isFetching}`}</>
  })
  await pass(10)
  note.refetch()
  await pass()
  expect(page.text()).toBe('undefined true')
})

it('can be awaited with resolve', async () => {
  let note
  await show(() => void (note = useQuery(() => echo('note'))))
  const loaded = resolve(() => note.data)
  await pass(10)
  expect(await loaded).toBe('note')
})

it('shows a mutation as pending inside an action', async () => {
  let rename
  const page = await show(() => {
    const note = useQuery(() => ({ ...echo('note'), initialData: 'old', staleTime: Infinity }))
    const save = useMutation(() => ({
      mutationFn: (title) => after(10, title),
      onSuccess: (title, _, __, { client }) => client.setQueryData(['note'], title),
    }))
    const [title, guess] = createOptimistic(() => note.data)
    rename = action(function* (next) {
      guess(`${next}?`)
      yield save.mutateAsync(next)
    })
    return (
      <p>
        {title()} {save.status}
      </p>
    )
  })
  rename('new')
  await pass()
  expect(page.text()).toBe('new? pending')
  await pass(10)
  expect(page.text()).toBe('new success')
})

it('follows a store inside its key', async () => {
  const [filters, setFilters] = createStore({ tag: 'a' })
  const page = await show(() => {
    const notes = useQuery(() => ({
      queryKey: ['notes', filters],
      queryFn: ({ queryKey }) => after(10, queryKey[1].tag),
    }))
    return <>{notes.data}</>
  })
  await pass(10)
  setFilters((draft) => void (draft.tag = 'b'))
  await pass(10)
  expect(page.text()).toBe('b')
  expect(page.client.getQueryData(['notes', { tag: 'a' }])).toBe('a')
})
