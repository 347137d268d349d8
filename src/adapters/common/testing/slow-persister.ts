import { dehydrate, QueryClient } from 'freshet-query'
import { onTestFinished, vi } from 'vitest'
import { reply } from './fake-time.js'

/** A spy persister that takes 10 ms to give `data` under the key `['a']`, or to fail with it. */
export function slowPersister(data) {
  const client = new QueryClient()
  client.setQueryData(['a'], data)
  const stored = { buster: '', timestamp: Date.now(), clientState: dehydrate(client) }
  return {
    restoreClient: vi.fn(() => reply(data instanceof Error ? data : stored)),
    persistClient: vi.fn(),
    removeClient: vi.fn(),
  }
}

/** Collects what the library reports, for the rest of the test. */
export function spyOnReports() {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {})
  vi.stubGlobal('reportError', spy)
  onTestFinished(() => void vi.unstubAllGlobals())
  return spy
}
