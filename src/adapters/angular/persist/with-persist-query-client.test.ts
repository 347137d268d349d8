import { TestBed } from '@angular/core/testing'
import { injectIsRestoring, injectQueries, injectQuery } from 'freshet-query/angular'
import { withPersistQueryClient } from 'freshet-query/angular/persist'
import { expect, it, onTestFinished, vi } from 'vitest'
import { memoryPersister } from '../../common/testing/memory-persister.js'
import { injected, later, setUpApp, stable } from '../testing/stage.js'

function setUpPersisted(stored, staleTime = Infinity) {
  const parts = {
    persister: memoryPersister(stored),
    queryFn: vi.fn(() => later('fetched')),
    onSuccess: vi.fn(),
    onError: vi.fn(),
  }
  const { persister, queryFn, ...callbacks } = parts
  const app = setUpApp(withPersistQueryClient({ persistOptions: { persister }, ...callbacks }))
  return { ...app, ...parts, options: () => ({ queryKey: ['note'], queryFn, staleTime }) }
}

it('restores before fetching, and then saves until the app is destroyed', async () => {
  const app = setUpPersisted('stored')
  const [isRestoring, note, list] = injected(() => [
    injectIsRestoring(),
    injectQuery(app.options),
    injectQueries(() => ({ queries: [app.options()] })),
  ])
  expect([isRestoring(), note.fetchStatus()]).toEqual([true, 'idle'])
  await stable()
  expect([isRestoring(), note.data(), list()[0].data()]).toEqual([false, 'stored', 'stored'])
  expect(app.queryFn).not.toHaveBeenCalled()
  expect(app.onSuccess).toHaveBeenCalledOnce()

  app.client.setQueryData(['note'], 'edited')
  await vi.waitFor(() => expect(app.persister.storedNote()).toBe('edited'))
  TestBed.resetTestingModule()
  expect(app.client.getQueryCache().hasListeners()).toBe(false)
})

it('restores although nothing asks for a query', async () => {
  const app = setUpPersisted('stored')
  await stable()
  expect(app.client.getQueryData(['note'])).toBe('stored')
})

it('refetches restored data that is stale', async () => {
  const app = setUpPersisted('stored', 0)
  const note = injected(() => injectQuery(app.options))
  await stable()
  expect(note.data()).toBe('fetched')
})

it('starts without a cache that cannot be read', async () => {
  vi.stubGlobal('reportError', vi.fn())
  onTestFinished(() => void vi.unstubAllGlobals())
  const app = setUpPersisted(new Error('corrupt'))
  const note = injected(() => injectQuery(app.options))
  await stable()
  expect(note.data()).toBe('fetched')
  expect(app.onError).toHaveBeenCalledOnce()
})

it('says that it needs a persister', () => {
  setUpApp(withPersistQueryClient({ persistOptions: {} }))
  expect(stable).toThrow('needs a `persister`')
})
