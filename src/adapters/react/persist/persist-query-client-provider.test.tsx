import { dehydrate, QueryClient, useIsRestoring, useQuery } from 'freshet-query/react'
import { PersistQueryClientProvider } from 'freshet-query/react/persist'
import { StrictMode } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { after, createStage, pass } from '../testing/stage.js'

/** Storage that takes `ms` to give up `data`, or to fail with it. */
function persisterOf(data: unknown, ms = 20) {
  const source = new QueryClient()
  source.setQueryData(['a'], data)
  const stored = { buster: '', timestamp: Date.now(), clientState: dehydrate(source) }
  return {
    restoreClient: vi.fn(
      () => after(ms, data instanceof Error ? data : stored) as Promise<typeof stored>,
    ),
    persistClient: vi.fn(),
    removeClient: vi.fn(),
  }
}

function createApp() {
  const stage = createStage()
  const View = () =>
    `${useIsRestoring() ? 'restoring' : 'ready'} ${useQuery({ ...stage.query('a'), staleTime: 60_000 }).data}`
  const showWith = (persister, props = {}) =>
    stage.show(
      <StrictMode>
        <PersistQueryClientProvider client={stage.client} persistOptions={{ persister }} {...props}>
          <View />
        </PersistQueryClientProvider>
      </StrictMode>,
    )
  return { ...stage, showWith }
}

function catchReports() {
  const reportError = vi.fn()
  vi.stubGlobal('reportError', reportError)
  onTestFinished(() => void vi.unstubAllGlobals())
  return reportError
}

const lastSaved = (persister) =>
  persister.persistClient.mock.lastCall?.[0].clientState.queries[0].state.data

test('restores once, with no request, and then saves until it unmounts', async () => {
  const { client, requests, show, showWith, text } = createApp()
  const persister = persisterOf('stored')
  await showWith(persister)
  await pass(10)
  expect(text()).toBe('restoring undefined')
  await pass(20)
  expect([text(), requests]).toEqual(['ready stored', []])
  expect(persister.restoreClient).toHaveBeenCalledOnce()

  client.setQueryData(['a'], 'changed')
  await pass(5)
  await show(null)
  client.setQueryData(['a'], 'too late')
  await pass(5)
  expect(lastSaved(persister)).toBe('changed')
})

test('holds queries back until the promise of onSuccess has settled', async () => {
  const { showWith, text } = createApp()
  await showWith(persisterOf('stored'), { onSuccess: () => after(30, null) })
  await pass(40)
  expect(text()).toMatch(/^restoring/)
  await pass(20)
  expect(text()).toBe('ready stored')
})

test('saves what onSuccess changed', async () => {
  const { client, showWith } = createApp()
  const persister = persisterOf('stored')
  await showWith(persister, { onSuccess: () => client.setQueryData(['a'], 'resumed') })
  await pass(40)
  expect(lastSaved(persister)).toBe('resumed')
})

test('starts empty and saves again when the stored cache cannot be read', async () => {
  catchReports()
  const { showWith, text } = createApp()
  const persister = persisterOf(new Error('corrupt'))
  const onError = vi.fn()
  await showWith(persister, { onError })
  await pass(50)
  expect([text(), lastSaved(persister)]).toEqual(['ready a1', 'a1'])
  expect(onError).toHaveBeenCalledOnce()
})

test('reports a callback that throws, and goes on', async () => {
  const reportError = catchReports()
  const { showWith, text } = createApp()
  const mistake = new Error('mistake')
  await showWith(persisterOf('stored'), { onSuccess: () => Promise.reject(mistake) })
  await pass(30)
  expect(text()).toBe('ready stored')
  expect(reportError.mock.calls).toEqual([[mistake]])
})

test("restores a new client from its own storage, even if the old one's is slower", async () => {
  const { showWith, text } = createApp()
  const first = persisterOf('first user', 50)
  await showWith(first)
  await showWith(persisterOf('second user'), { client: new QueryClient() })
  await pass(100)
  expect(text()).toBe('ready second user')
  expect(first.persistClient).not.toHaveBeenCalled()
})
