// Only an answer or the user removes a write.
import {
  focusManager,
  HttpError,
  MutationCache,
  MutationObserver,
  onlineManager,
  optimistic,
  QueryClient,
  retryTransient,
} from 'freshet-query'
import { outbox } from 'freshet-query/persist'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { observe, reports, takeReports, until, useBrowser } from './browser.js'
import { expectWaiting, leaveBehind, openTab, refusal, waiting } from './outbox-tab.js'

useBrowser()

const named = (name: string, more = {}) => Object.assign(new Error('Something'), { name }, more)
const useFakeTime = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
/** The fake IndexedDB moves by tasks, not by time. */
async function pass(ms: number) {
  for (const step of [0, ms]) {
    vi.advanceTimersByTime(step)
    for (let turn = 0; turn < 100; turn++) await new Promise((resolve) => setImmediate(resolve))
  }
}

/** How many requests a write makes, if the first ends in this error and the second succeeds. */
async function requestsAfter(error: unknown, options = {}) {
  const mutationFn = vi.fn().mockRejectedValueOnce(error).mockResolvedValue('done')
  await (await openTab({ mutationFn, ...options })).add('a').catch(() => {})
  expect(await waiting()).toEqual([])
  return mutationFn.mock.calls.length
}

describe('a request that fails', () => {
  test.each(
    Object.entries({
      'a timeout in WebKit': new DOMException('Fetch is aborted', 'AbortError'),
      'a failure of fetch in another language': new TypeError('Die Anfrage ist fehlgeschlagen.'),
      'a body that breaks off in Firefox': new TypeError('Error in input stream'),
      'JSON that breaks off': new Error('Not JSON', { cause: new SyntaxError('Unexpected end') }),
      'a reply of 200 that breaks off': named('AxiosError', {
        message: 'stream has been aborted',
        response: { status: 200 },
      }),
      'a request with no response': named('AxiosError', { request: {} }),
      'a signal that has run out': named('CanceledError', { code: 'ERR_CANCELED' }),
      'the status 0': { name: 'HttpErrorResponse', status: 0 },
      'an event of XMLHttpRequest': new Event('timeout'),
      'a plain object': { message: 'TypeError: Failed to fetch', code: '' },
      'a failure among others': new AggregateError([named('Error', { code: 'ECONNREFUSED' })]),
      ...Object.fromEntries([408, 429, 502, 503, 504].map((it) => [it, refusal(it)])),
    }),
  )('is made again after %s', async (_name, error) => {
    expect(await requestsAfter(error)).toBe(2)
  })

  test.each(
    Object.entries({
      'a 400': refusal(400),
      'a 500': refusal(500),
      'a refusal that speaks of the network': refusal(422, {
        message: 'Network error rules clash',
      }),
      'a refusal in a reply of 200': named('ClientError', {
        request: {},
        response: { status: 200 },
      }),
      'the app’s own words': new Error('A note needs a title'),
      'a bug': new TypeError("Cannot read properties of undefined (reading 'id')"),
    }),
  )('is the last after %s', async (_name, error) => {
    expect(await requestsAfter(error)).toBe(1)
  })

  test('follows `retry` for a 503, if the mutation sets it', async () => {
    expect(await requestsAfter(refusal(503), { retry: false })).toBe(1)
  })

  test('is made again whatever its words, on a page that was opened offline', async () => {
    Object.assign(navigator, { onLine: false })
    expect(await requestsAfter(new Error('Could not save'))).toBe(2)
  })

  test('is given up if the reply never parses, so that the queue goes on', async () => {
    const mutationFn = vi.fn(async () => JSON.parse(''))
    await expect((await openTab({ mutationFn })).add('a')).rejects.toThrow(SyntaxError)
    expect(mutationFn).toHaveBeenCalledTimes(10)
  })

  test.each([{}, { retry: retryTransient() }])(
    'waits for Retry-After, over a reload too (%#)',
    async (options) => {
      const first = await openTab(options)
      useFakeTime()
      void first.add('a')
      await pass(0)
      const reply = new Response(null, { status: 503, headers: { 'Retry-After': '120' } })
      first.server.calls[0].reject(new HttpError(reply))
      await pass(60_000)
      first.stop()
      const second = await openTab(options)
      await pass(59_000)
      expect([first.sent(), second.sent()]).toEqual([['a'], []])
      await pass(1000)
      expect(second.sent()).toEqual(['a'])
    },
  )

  test('gives other tabs its status and reply', async () => {
    const onError = vi.fn()
    await openTab({ client: new QueryClient({ mutationCache: new MutationCache({ onError }) }) })
    const tab = await openTab()
    void tab.add('a')
    ;(await tab.server.call(0)).reject(
      new HttpError(new Response(null, { status: 409 }), { field: 'title' }),
    )
    await until(() => expect(onError).toHaveBeenCalled())
    expect(onError.mock.calls[0][0]).toBeInstanceOf(HttpError)
    expect(onError.mock.calls[0][0]).toMatchObject({ status: 409, body: { field: 'title' } })
  })
})

describe('a stored write', () => {
  test('outlives the mutation that it had before the outbox was restarted', async () => {
    onlineManager.setOnline(false)
    const tab = await openTab()
    const result = tab.add('a')
    await expectWaiting(['a'])
    const cache = tab.client.getMutationCache()
    const [earlier] = cache.getAll()
    tab.stop()
    const again = outbox(tab.client, { name: 'app' })
    onTestFinished(again.stop)
    await Promise.all([again.restored, expect(result).rejects.toThrow('stays stored')])
    cache.remove(earlier)
    onlineManager.setOnline(true)
    expect((await tab.server.call(0)).args[0]).toBe('a')
  })

  test('is sent although its onMutate throws after a reload', async () => {
    await leaveBehind('a')
    onlineManager.setOnline(true)
    const tab = await openTab({ onMutate: () => Promise.reject(new Error('No list')) })
    await tab.server.call(0)
    expect(takeReports()).toEqual(['No list'])
  })

  test('gets the edit and the retries of defaults that come late', async () => {
    await leaveBehind('a', 'b')
    const client = new QueryClient()
    client.setQueryData(['list'], [])
    const handle = outbox(client, { name: 'app' })
    onTestFinished(handle.stop)
    await handle.restored
    const mutationFn = vi.fn().mockRejectedValueOnce(refusal(500)).mockResolvedValue('done')
    const apply = (item, edit) => edit(['list'], (list) => [...list, item])
    client.setMutationDefaults(['add'], optimistic({ mutationFn, apply, retry: 1, retryDelay: 1 }))
    await until(() => expect(client.getQueryData(['list'])).toEqual(['a', 'b']))
    expect(client.getMutationCache().getAll()).toHaveLength(2)
    onlineManager.setOnline(true)
    await expectWaiting([])
    expect(mutationFn.mock.calls.map(([item]) => item)).toEqual(['a', 'a', 'b'])
  })

  test('keeps its scope after a reload: the next waits for its callbacks, durable or not', async () => {
    await leaveBehind('a', 'b')
    const events = []
    const tab = await openTab({
      scope: { id: 'list' },
      mutationFn: async (item) => events.push(`send ${item}`),
      onSuccess: (_data, item) =>
        new Promise((resolve) => setTimeout(resolve, 20)).then(() => events.push(`done ${item}`)),
    })
    const plain = tab.add('c', { durable: false, networkMode: 'always' })
    onlineManager.setOnline(true)
    await plain
    expect(events).toEqual(['send a', 'done a', 'send b', 'done b', 'send c', 'done c'])
  })

  test('is not blocked by a later write of its scope that was made before the restore', async () => {
    await leaveBehind('a')
    onlineManager.setOnline(true)
    const client = new QueryClient()
    const sent = []
    client.setMutationDefaults(['add'], {
      durable: true,
      scope: { id: 'list' },
      mutationFn: async (item) => sent.push(item),
    })
    onTestFinished(outbox(client, { name: 'app' }).stop)
    await new MutationObserver<any, any, any>(client, { mutationKey: ['add'] }).mutate('b')
    expect(sent).toEqual(['a', 'b'])
  })

  test('is found after reads have failed, and goes before newer ones', async () => {
    await leaveBehind('a')
    onlineManager.setOnline(true)
    vi.spyOn(indexedDB, 'open').mockImplementationOnce(() => {
      throw new DOMException('Not yet', 'TimeoutError')
    })
    const tab = await openTab()
    expect(takeReports()).toEqual([expect.stringContaining('unavailable')])
    void tab.add('b')
    expect((await tab.server.call(0)).args[0]).toBe('a')
  })

  test('does not stop a refetch on focus while it cannot be sent', async () => {
    await leaveBehind('a')
    onlineManager.setOnline(true)
    const { client } = await openTab({ mutationFn: undefined })
    client.mount()
    onTestFinished(() => client.unmount())
    const queryFn = vi.fn(() => 'data')
    await observe(client, { queryKey: ['other'], queryFn }).refetch({ cancelRefetch: false })
    await until(() => expect(reports).toHaveLength(1))
    focusManager.setFocused(true)
    await until(() => expect(queryFn).toHaveBeenCalledTimes(2))
    expect(takeReports()).toEqual([expect.stringContaining('no mutationFn')])
  })

  test('is awaited by resumePausedMutations while the queue moves, however slowly', async () => {
    await leaveBehind('a', 'b')
    const tab = await openTab()
    useFakeTime()
    onlineManager.setOnline(true)
    const resumed = vi.fn()
    void tab.client.resumePausedMutations().then(resumed)
    for (const index of [0, 1]) {
      await pass(3000)
      expect(resumed).not.toHaveBeenCalled()
      tab.server.calls[index].resolve('done')
    }
    await pass(0)
    expect(resumed).toHaveBeenCalled()
  })
})

describe('another tab', () => {
  test.each([
    ['with locks', () => {}],
    ['without locks', () => vi.stubGlobal('navigator', {})],
  ])(
    'leaves a slow write to a tab that answers, and takes it from a silent one, %s',
    async (_name, setUp) => {
      setUp()
      const [maker, other] = [await openTab(), await openTab()]
      useFakeTime()
      void maker.add('a')
      for (let step = 0; step < 30; step++) await pass(500)
      expect([maker.sent(), other.sent()]).toEqual([['a'], []])

      const { postMessage } = BroadcastChannel.prototype
      vi.spyOn(BroadcastChannel.prototype, 'postMessage').mockImplementation(function (
        this: any,
        news,
      ) {
        if (news.type !== 'held') postMessage.call(this, news)
      })
      for (let step = 0; step < 4 && !other.sent().length; step++) await pass(3000)
      expect(other.sent()).toEqual(['a'])
      other.server.calls[0].resolve('done')
      await pass(0)
      expect([await waiting(), maker.client.isMutating()]).toEqual([[], 0])
    },
  )
})

describe('variables', () => {
  test('that hold a FormData fail unsent, with that cause', async () => {
    const tab = await openTab()
    await expect(tab.add({ form: new FormData() })).rejects.toThrow(
      /FormData in `form`.*plain object/,
    )
  })

  test('are not blamed when Firefox calls full storage a failure to clone', async () => {
    const tab = await openTab()
    const { IDBObjectStore } = await import('fake-indexeddb')
    vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementation(() => {
      throw new DOMException('The object could not be cloned.', 'DataCloneError')
    })
    await expect(tab.add('a')).rejects.toThrow('Storage is full')
    await expect(tab.add(new Proxy({}, {}))).rejects.toThrow('proxies')
  })

  test('that would lose their toJSON get one warning', async () => {
    class Price {
      toJSON() {
        return '1.50'
      }
    }
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const tab = await openTab({ mutationFn: async () => {} })
    for (const price of [new Price(), new Price(), new Date()]) await tab.add({ price })
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('Price in `price`'))
  })
})
