import { focusManager, QueryClientProvider, useQuery, useQueryClient } from 'freshet-query/solid'
import { createRoot, createSignal } from 'solid-js'
import { expect, it, vi } from 'vitest'
import { echo, mount, newClient, pass, show } from './testing/show.js'

it("shows the other client's data when the provider is given another", async () => {
  const [first, second] = ['first', 'second'].map((name) => {
    const client = newClient({ staleTime: Infinity })
    client.setQueryData(['note'], name)
    return client
  })
  const [client, setClient] = createSignal(first)
  const Note = () => {
    const note = useQuery(() => echo('note'))
    return <>{note.data}</>
  }
  const page = mount(() => (
    <QueryClientProvider client={client()}>
      <Note />
    </QueryClientProvider>
  ))
  await pass()
  expect(page.text()).toBe('first')
  setClient(second)
  await pass()
  expect(page.text()).toBe('second')
  expect(first.getQueryCache().getAll()[0].getObserversCount()).toBe(0)
})

it('has one client when the prop makes it', () => {
  const clients = new Set()
  const Child = () => void clients.add(useQueryClient())
  mount(() => (
    <QueryClientProvider client={newClient()}>
      <Child />
      <Child />
    </QueryClientProvider>
  ))
  expect(clients.size).toBe(1)
})

it('follows focus only while the provider lives', async () => {
  const queryFn = vi.fn(async () => 'note')
  const page = await show(() => void useQuery(() => ({ queryKey: ['note'], queryFn })))
  focusManager.setFocused(false)
  focusManager.setFocused(true)
  await pass()
  expect(queryFn).toHaveBeenCalledTimes(2)
  page.unmount()
  expect(focusManager.hasListeners()).toBe(false)
})

it('needs no provider when it is given a client', async () => {
  const client = newClient()
  const [note, dispose] = createRoot((end) => [
    useQuery(
      () => echo('note'),
      () => client,
    ),
    end,
  ])
  await pass(10)
  expect(note.data).toBe('note')
  dispose()
})

it('says what to change without a provider, or with options that are no function', () => {
  expect(() => createRoot(() => useQueryClient())).toThrow('<QueryClientProvider')
  expect(() => createRoot(() => useQuery(() => echo('note')))).toThrow('<QueryClientProvider')
  expect(() => createRoot(() => useQuery(echo('note')))).toThrow('options as a function')
})
