import { useIsRestoring, useQuery } from 'freshet-query/solid'
import { PersistQueryClientProvider } from 'freshet-query/solid/persist'
import { createSignal } from 'solid-js'
import { Loading, unawaited } from 'solid-stage'
import { expect, it, onTestFinished, vi } from 'vitest'
import { memoryPersister } from '../../common/testing/memory-persister.js'
import { after, mount, newClient, pass } from '../testing/show.js'

async function showPersisted(stored, { staleTime = Infinity, onSuccess = vi.fn() } = {}) {
  const [client, setClient] = createSignal(newClient())
  const parts = {
    persister: memoryPersister(stored),
    queryFn: vi.fn(() => after(10, 'fetched')),
    onSuccess,
    onError: vi.fn(),
  }
  const Note = () => {
    const note = useQuery(() => ({ queryKey: ['note'], queryFn: parts.queryFn, staleTime }))
    const isRestoring = useIsRestoring()
    return (
      <p>
        {isRestoring() ? 'restoring' : note.fetchStatus}{' '}
        <Loading fallback="loading">{note.data}</Loading>
      </p>
    )
  }
  const page = mount(() => (
    <PersistQueryClientProvider
      client={client()}
      persistOptions={{ persister: parts.persister }}
      onSuccess={onSuccess}
      onError={parts.onError}
    >
      <Note />
    </PersistQueryClientProvider>
  ))
  await pass()
  return { ...page, ...parts, client: client(), setClient }
}

it('restores before fetching, and then saves until it is unmounted', async () => {
  const page = await showPersisted('stored')
  expect(page.text()).toBe(`restoring ${unawaited}`)
  await pass(10)
  expect(page.text()).toBe('idle stored')
  expect(page.queryFn).not.toHaveBeenCalled()
  expect(page.onSuccess).toHaveBeenCalledOnce()

  page.client.setQueryData(['note'], 'edited')
  await pass()
  page.unmount()
  page.client.setQueryData(['note'], 'too late')
  await pass()
  expect(page.persister.storedNote()).toBe('edited')
})

it('refetches stale data, once the promise of onSuccess has settled', async () => {
  const page = await showPersisted('stored', { staleTime: 0, onSuccess: () => after(10) })
  await pass(19)
  expect(page.queryFn).not.toHaveBeenCalled()
  await pass(1)
  expect(page.text()).toBe('fetching stored')
  await pass(10)
  expect(page.text()).toBe('idle fetched')
})

it('starts without a cache that cannot be read', async () => {
  vi.stubGlobal('reportError', vi.fn())
  onTestFinished(() => void vi.unstubAllGlobals())
  const page = await showPersisted(new Error('corrupt'))
  await pass(20)
  expect(page.text()).toBe('idle fetched')
  expect(page.onError).toHaveBeenCalledOnce()
  expect(page.onSuccess).not.toHaveBeenCalled()
  expect(page.persister.storedNote()).toBe('fetched')
})

it('restores another client that it is given', async () => {
  const page = await showPersisted('stored')
  await pass(10)
  const next = newClient()
  page.setClient(next)
  await pass(10)
  expect(next.getQueryData(['note'])).toBe('stored')
  expect(page.text()).toBe('idle stored')
  expect(page.queryFn).not.toHaveBeenCalled()
})
