import { createDraft, createInfiniteQuery, createMutation } from 'freshet-query/svelte'
import { createQueries, createQuery, dehydrate } from 'freshet-query/svelte'
import { mount, unmount } from 'svelte'
import { expect, onTestFinished, test, vi } from 'vitest'
import { echoKey, pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { newClient } from './testing/mount.svelte.js'
import Page from './testing/page.async.svelte'

useFakeTime()

function show(props) {
  const target = document.createElement('div')
  const app = mount(Page, { target, props: { client: newClient(), route: {}, ...props } })
  onTestFinished(() => unmount(app))
  return () => target.textContent.trim().replace(/\s+/g, ' ')
}

const slowGreeting = () => new Promise((resolve) => setTimeout(resolve, 50, 'hello'))
const paging = { initialPageParam: 0, getNextPageParam: () => undefined }

test.for([
  ['createQuery', (options) => createQuery(() => options), (query) => query.data],
  [
    'createInfiniteQuery',
    (options) => createInfiniteQuery(() => ({ ...options, ...paging })),
    (query) => query.data?.pages[0],
  ],
  [
    'createQueries',
    (options) => createQueries(() => ({ queries: [options] })),
    (all) => all[0].data,
  ],
  [
    'createDraft',
    (options) => createDraft(() => ({ ...options, save: reply })),
    (draft) => draft.value,
  ],
])('%s fetches while its component awaits', async ([, create, read]) => {
  const queryFn = echoKey()
  function setup() {
    const created = create({ queryKey: ['a'], queryFn })
    return () => read(created)
  }
  const text = show({ setup, ready: slowGreeting() })
  await pass(0)
  expect([text(), queryFn.mock.calls.length]).toEqual(['waiting', 1])
  await pass(50)
  expect([text(), queryFn.mock.calls.length]).toEqual(['hello a', 1])
})

test('a mutation that ends while its component awaits runs the call’s callbacks', async () => {
  const onSuccess = vi.fn()
  function setup() {
    const mutation = createMutation(() => ({ mutationFn: reply }))
    mutation.mutate('a', { onSuccess })
    return () => mutation.status
  }
  const text = show({ setup, ready: slowGreeting() })
  await pass(50)
  expect(text()).toBe('hello success')
  expect(onSuccess).toHaveBeenCalledOnce()
})

test('a page that comes with its state finds it hydrated, and fetches nothing', async () => {
  const route = $state({ name: 'first', state: stateOf('first') })
  const queryFn = echoKey()
  function setup() {
    const { name } = route
    const query = createQuery(() => ({ queryKey: [name], queryFn, staleTime: Infinity }))
    return () => query.data
  }
  const text = show({ setup, route })
  await pass()
  Object.assign(route, { name: 'second', state: stateOf('second') })
  await pass()
  expect(text()).toBe('second from the server')
  expect(queryFn).not.toHaveBeenCalled()
})

function stateOf(name) {
  const server = newClient()
  server.setQueryData([name], `${name} from the server`)
  return dehydrate(server)
}
