// The engine looks at its surroundings as it loads, so each test runs a bundle in a realm of its own.
import { runInNewContext } from 'node:vm'
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { expect, onTestFinished, test, vi } from 'vitest'
import { days, failure, minutes, pass, queryKey, throwFailure } from '../testing/stage.js'

const bundle = buildSync({
  entryPoints: [fileURLToPath(new URL('../index.ts', import.meta.url))],
  bundle: true,
  write: false,
  globalName: 'engine',
  define: { 'process.env.NODE_ENV': '"production"' },
}).outputFiles[0]!.text

function loadIn(globals: object) {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const host = {
    setTimeout,
    clearTimeout,
    setInterval,
    clearInterval,
    queueMicrotask,
    Date,
    AbortController,
    console,
  }
  const engine = runInNewContext(`${bundle}; engine`, { ...host, ...globals })
  const client = new engine.QueryClient()
  client.mount()
  return { engine, client }
}

function browser() {
  const document = Object.assign(new EventTarget(), { visibilityState: 'visible' })
  const window = Object.assign(new EventTarget(), { document })
  const show = async (visibilityState: string) => {
    document.visibilityState = visibilityState
    // In a browser, the event bubbles from the one to the other.
    for (const target of [document, window]) target.dispatchEvent(new Event('visibilitychange'))
    await pass()
  }
  return { window, show, ...loadIn({ window, document }) }
}

test('in a browser, a page that is shown again refetches', async () => {
  const { engine, client, show } = browser()
  const queryFn = vi.fn(() => 1)
  new engine.QueryObserver(client, { queryKey, queryFn }).subscribe(() => {})
  await show('hidden')
  expect([engine.isServer, engine.focusManager.isFocused()]).toEqual([false, false])
  await show('visible')
  expect(queryFn).toHaveBeenCalledTimes(2)
})

test('in a browser, the network follows its events, until the client unmounts', () => {
  const { engine, client, window } = browser()
  window.dispatchEvent(new Event('offline'))
  expect(engine.onlineManager.isOnline()).toBe(false)
  window.dispatchEvent(new Event('online'))
  client.unmount()
  window.dispatchEvent(new Event('offline'))
  expect(engine.onlineManager.isOnline()).toBe(true)
})

test('in React Native, whose window has no events, it is a client that polls', async () => {
  const { engine, client } = loadIn({ window: {} })
  const queryFn = vi.fn(() => 1)
  new engine.QueryObserver(client, { queryKey, queryFn, refetchInterval: 100 }).subscribe(() => {})
  await pass(200)
  client.unmount()
  expect(queryFn).toHaveBeenCalledTimes(3)
})

test.for([
  ['a worker', { self: new EventTarget() }],
  ['Deno', { window: {}, Deno: {} }],
] as const)('%s counts as a server: no retries, polling or collection', async ([, globals]) => {
  const { engine, client } = loadIn(globals)
  const queryFn = vi.fn(throwFailure)
  const observer = new engine.QueryObserver(client, { queryKey, queryFn, refetchInterval: 100 })
  observer.subscribe(() => {})
  client.setQueryData(['kept'], 1)
  await pass(days)
  expect([engine.isServer, engine.environmentManager.isServer()]).toEqual([true, true])
  expect(observer.getCurrentResult().error).toBe(failure)
  expect(queryFn).toHaveBeenCalledOnce()
  expect(client.getQueryData(['kept'])).toBe(1)
})

test('a worker can declare itself a client', async () => {
  const { engine, client } = loadIn({ self: new EventTarget() })
  engine.environmentManager.setIsServer(() => false)
  client.setQueryData(queryKey, 1)
  await pass(5 * minutes)
  expect(client.getQueryData(queryKey)).toBeUndefined()
})

test('in Node, waiting to collect an entry does not keep the process alive', () => {
  const script = `new engine.QueryClient().fetchQuery({ queryKey: ['a'], queryFn: () => 'done', gcTime: 3_600_000 }).then(console.log)`
  const { status, stdout } = spawnSync(process.execPath, {
    input: `${bundle};${script}`,
    encoding: 'utf8',
    timeout: 20_000,
  })
  expect([status, stdout.trim()]).toEqual([0, 'done'])
})
