import { useIsMutating, useMutation, useMutationState, useQuery } from 'freshet-query/solid'
import { watch } from 'solid-stage'
import { expect, it, vi } from 'vitest'
import { after, echo, newClient, pass, show } from '../testing/show.js'

async function showWatching(options, field) {
  const onValue = vi.fn()
  let query
  const page = await show(() => {
    query = useQuery(() => options)
    watch(() => query[field], onValue)
    return <>{query.data?.title ?? query.status}</>
  })
  await pass(10)
  onValue.mockClear()
  query.refetch()
  await pass(10)
  return { ...page, onValue }
}

const note = { queryKey: ['note'], queryFn: () => after(10, { title: 'a' }) }

it('gives new data after each refetch, unless it is asked to share', async () => {
  expect((await showWatching(note, 'data')).onValue).toHaveBeenCalledOnce()
  const sharing = await showWatching({ ...note, structuralSharing: true }, 'data')
  expect(sharing.onValue).not.toHaveBeenCalled()
})

it.each([[['data']], [() => ['data']]])('hears only of the named fields', async (fields) => {
  const page = await showWatching({ ...note, notifyOnChangeProps: fields }, 'isFetching')
  expect(page.onValue).not.toHaveBeenCalled()
})

it('stops waiting after a failure, whichever fields are named', async () => {
  const queryFn = () => after(10, new Error('down'))
  const page = await showWatching({ ...note, queryFn, notifyOnChangeProps: ['data'] }, 'data')
  expect(page.text()).toBe('error')
})

it('keeps a client that its accessor makes', async () => {
  const makeClient = vi.fn(newClient)
  const page = await show(() => {
    const query = useQuery(() => echo('a'), makeClient)
    return <>{query.data}</>
  })
  await pass(10)
  expect(page.text()).toBe('a')
  expect(makeClient).toHaveBeenCalledOnce()
})

it("gives the entry and the query function the caller's own key", async () => {
  const queryKey = ['note', { id: 1 }]
  const queryFn = vi.fn(() => 'a')
  const page = await show(() => void useQuery(() => ({ queryKey, queryFn })))
  expect(page.client.getQueryCache().getAll()[0].queryKey).toBe(queryKey)
  expect(queryFn.mock.calls[0][0].queryKey).toBe(queryKey)
})

it('counts a write in the handler that started it', async () => {
  let save, running, states
  await show(() => {
    save = useMutation(() => ({ mutationFn: () => after(10, 'saved') }))
    running = useIsMutating()
    states = useMutationState()
  })
  save.mutate()
  expect([running(), states().length]).toEqual([1, 1])
  await pass(10)
  expect(running()).toBe(0)
})
