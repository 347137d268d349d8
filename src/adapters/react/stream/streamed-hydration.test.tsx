import { Writable } from 'node:stream'
import { act } from '@testing-library/react'
import {
  environmentManager,
  QueryClient,
  QueryClientProvider,
  usePrefetchQuery,
  useQuery,
  useSuspenseQuery,
} from 'freshet-query/react'
import { ReactQueryStreamedHydration } from 'freshet-query/react/stream'
import { StrictMode, Suspense } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToPipeableStream } from 'react-dom/server'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { after, pass, silenceErrors } from '../testing/stage.js'

// tests/server has what the server sends, and tests/browser the real thing. This is the receiving end.

const transformer = {
  serialize: (value) =>
    JSON.stringify(value, (_name, part) => (typeof part === 'bigint' ? `${part}n` : part)),
  deserialize: (text) =>
    JSON.parse(text, (_name, part) => (/^\d+n$/.test(part) ? BigInt(part.slice(0, -1)) : part)),
}

function app(queryFn, client = new QueryClient()) {
  const query = { queryKey: ['a'], queryFn, staleTime: 60_000 }
  function Shell() {
    usePrefetchQuery(query)
    return <h1>{String(useQuery(query).data)}, </h1>
  }
  const Content = () => <p>{typeof useSuspenseQuery(query).data}</p>
  return (
    <StrictMode>
      <QueryClientProvider client={client}>
        <ReactQueryStreamedHydration transformer={transformer}>
          <Shell />
          <Suspense>
            <Content />
          </Suspense>
        </ReactQueryStreamedHydration>
      </QueryClientProvider>
    </StrictMode>
  )
}

/** Renders the whole page on a server. Its scripts are handed back, to be run when a test likes. */
async function serve() {
  silenceErrors()
  vi.useRealTimers()
  environmentManager.setIsServer(() => true)
  let html = ''
  await new Promise((resolve) => {
    const response = new Writable({
      write: (chunk, _encoding, done) => ((html += chunk), done()),
    }).on('finish', resolve)
    const stream = renderToPipeableStream(
      app(() => after(1, 7n)),
      { onAllReady: () => stream.pipe(response) },
    )
  })
  environmentManager.setIsServer(() => false)
  vi.useFakeTimers()
  const container = document.createElement('div')
  container.innerHTML = html
  const [announce, deliver] = [...container.querySelectorAll('script')].map(
    ({ textContent }) =>
      () =>
        new Function('self', textContent!)(globalThis),
  )
  return { container, announce: announce!, deliver: deliver! }
}

async function open(container: Element) {
  const errors = silenceErrors()
  vi.spyOn(document, 'readyState', 'get').mockReturnValue('loading')
  const fetchHere = vi.fn(() => after(10, 'from the browser'))
  const root = await act(async () =>
    hydrateRoot(container, app(fetchHere), { onRecoverableError: console.error }),
  )
  onTestFinished(() => act(() => root.unmount()))
  const text = () =>
    [...container.querySelectorAll('h1, p')].map((node) => node.textContent).join('')
  // Both of React's renderers run in this one process.
  const problems = () =>
    errors.mock.calls.filter((call) => !/multiple renderers/.test(String(call)))
  return { root, fetchHere, text, problems }
}

afterEach(() => {
  for (const name of Object.keys(globalThis))
    if (name.startsWith('__freshet')) delete globalThis[name]
})

test.each(['before', 'after'])(
  'takes data that comes %s hydration, with no request',
  async (moment) => {
    const { container, announce, deliver } = await serve()
    announce()
    if (moment === 'before') deliver()
    const { fetchHere, text, problems } = await open(container)
    await pass(20)
    if (moment === 'after') deliver()
    await pass(400)
    expect([text(), problems()]).toEqual(['7, bigint', []])
    expect(fetchHere).not.toHaveBeenCalled()
  },
)

test('fetches for itself when the response ends without the data', async () => {
  const { container, announce } = await serve()
  announce()
  const { fetchHere, text } = await open(container)
  await pass(20)
  expect(fetchHere).not.toHaveBeenCalled()
  document.dispatchEvent(new Event('DOMContentLoaded'))
  await pass(400)
  expect(text()).toBe('from the browser, string')
  expect(fetchHere).toHaveBeenCalledOnce()
})

test("gives a later client none of the first one's data", async () => {
  const { container, announce, deliver } = await serve()
  announce()
  deliver()
  const { root, text } = await open(container)
  await pass(20)
  await act(async () => root.render(app(() => after(10, 'another user'))))
  await pass(400)
  expect(text()).toBe('another user, string')
})
