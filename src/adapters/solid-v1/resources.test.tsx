import { useIsFetching, useMutation, useQueries, useQuery } from 'freshet-query/solid-v1'
import { createSignal, useTransition } from 'solid-js'
import { createStore } from 'solid-js/store'
import { expect, it } from 'vitest'
import { after, echo, pass, show } from '../solid-common/testing/show.js'

it('shows the fallback for a new key, unless a transition sets it', async () => {
  const [id, setId] = createSignal(1)
  const [isPending, start] = useTransition()
  const page = await show(() => {
    const note = useQuery(() => echo('note', id()))
    return (
      <p>
        {note.data}: {isPending() ? 'changing' : 'shown'}
      </p>
    )
  })
  await pass(10)
  setId(2)
  expect(page.text()).toBe('loading')
  await pass(10)
  start(() => setId(3))
  await pass()
  expect(page.text()).toBe('note 2: changing')
  await pass(10)
  expect(page.text()).toBe('note 3: shown')
})

it('disables a button before its second click', async () => {
  const page = await show(() => {
    const save = useMutation(() => ({ mutationFn: () => after(10, 'saved') }))
    return <button disabled={save.isPending} onClick={() => save.mutate()} />
  })
  page.element.querySelector('button').click()
  page.element.querySelector('button').click()
  expect(page.client.isMutating()).toBe(1)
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
  setFilters('tag', 'b')
  await pass(10)
  expect(page.text()).toBe('b')
  page.client.refetchQueries()
  await pass(10)
  expect(page.client.getQueryData(['notes', { tag: 'a' }])).toBe('a')
})

it('lets an entry of a list show its own placeholder for a new key', async () => {
  const [id, setId] = createSignal(1)
  const page = await show(() => {
    const results = useQueries(() => ({ queries: [echo(id())] }))
    return <>{results[0].data ?? 'soon'}</>
  })
  await pass(10)
  setId(2)
  expect(page.text()).toBe('soon')
  await pass(10)
  expect(page.text()).toBe('2')
})

it('shows a count at once, also of what a transition loads', async () => {
  const [id, setId] = createSignal(1)
  const [, start] = useTransition()
  const page = await show(() => {
    const note = useQuery(() => echo(id()))
    const fetching = useIsFetching()
    return (
      <p>
        {note.data}: {fetching()}
      </p>
    )
  })
  await pass(10)
  page.client.refetchQueries()
  expect(page.text()).toBe('1: 1')
  await pass(10)
  start(() => setId(2))
  await pass()
  expect(page.text()).toBe('1: 1')
})
