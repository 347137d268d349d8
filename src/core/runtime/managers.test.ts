import {
  defaultScheduler,
  focusManager,
  notifyManager,
  onlineManager,
  shouldThrowError,
  subscribeToSnapshot,
  timeoutManager,
} from 'freshet-query'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import {
  captureConsole,
  createClient,
  failure,
  minutes,
  observe,
  pass,
  queryKey,
  throwFailure,
} from '../testing/stage.js'

test('focusManager tells of changes only, and undefined hands back to the page', () => {
  createClient()
  const listener = vi.fn()
  onTestFinished(focusManager.subscribe(listener))
  for (const focused of [false, false, undefined]) focusManager.setFocused(focused)
  expect(listener.mock.calls).toEqual([[false], [true]])
})

test('onlineManager starts online, and tells of changes only', () => {
  createClient()
  const listener = vi.fn()
  onTestFinished(onlineManager.subscribe(listener))
  for (const online of [true, false, false, true]) onlineManager.setOnline(online)
  expect(listener.mock.calls).toEqual([[false], [true]])
})

test.for([
  ['focusManager', focusManager, () => focusManager.isFocused()],
  ['onlineManager', onlineManager, () => onlineManager.isOnline()],
] as const)(
  "%s takes an app's own source, and releases it when replaced or unused",
  ([, manager, read]) => {
    const client = createClient()
    const [release, releaseNext] = [vi.fn(), vi.fn()]
    manager.setEventListener((set) => (set(false), release))
    expect(read()).toBe(false)
    const setUp = vi.fn(() => releaseNext)
    manager.setEventListener(setUp)
    expect(release).toHaveBeenCalledOnce()
    client.unmount()
    expect(releaseNext).toHaveBeenCalledOnce()
    client.mount()
    expect(setUp).toHaveBeenCalledTimes(2)
  },
)

describe('notifyManager', () => {
  test('runs what a batch scheduled later, in order, in one go', async () => {
    createClient()
    const calls: unknown[] = []
    notifyManager.setBatchNotifyFunction((run) => (calls.push('batch'), run()))
    notifyManager.setNotifyFunction((run) => (calls.push('each'), run()))
    onTestFinished(() => {
      notifyManager.setBatchNotifyFunction((run) => run())
      notifyManager.setNotifyFunction((run) => run())
    })
    const push = notifyManager.batchCalls((value: number) => calls.push(value))
    expect(
      notifyManager.batch(() => (push(1), notifyManager.batch(() => push(2)), 'returned')),
    ).toBe('returned')
    expect(calls).toEqual([])
    await pass()
    expect(calls).toEqual(['batch', 'each', 1, 'each', 2])
  })

  test("takes an app's own scheduler, and flushes a batch that throws", () => {
    notifyManager.setScheduler((run) => run())
    onTestFinished(() => notifyManager.setScheduler(defaultScheduler))
    const callback = vi.fn()
    expect(() =>
      notifyManager.batch(() => (notifyManager.schedule(callback), throwFailure())),
    ).toThrow(failure)
    expect(callback).toHaveBeenCalledOnce()
  })

  test('subscribeToSnapshot calls once for many changes, and not after unsubscribing', async () => {
    const client = createClient()
    const onChange = vi.fn()
    const stop = subscribeToSnapshot(
      (listener) => client.getQueryCache().subscribe(listener),
      onChange,
    )
    notifyManager.batch(() => [1, 2].map((count) => client.setQueryData(queryKey, count)))
    await pass()
    expect(onChange).toHaveBeenCalledOnce()
    client.setQueryData(queryKey, 3)
    stop()
    await pass()
    expect(onChange).toHaveBeenCalledOnce()
  })
})

test("timeoutManager's provider runs retries, staleness, polling and collection", async () => {
  captureConsole()
  const client = createClient()
  let isHeld = true
  const gated = (run: () => void) => () => void (isHeld || run())
  timeoutManager.setTimeoutProvider({
    setTimeout: (run, ms) => setTimeout(gated(run), ms),
    setInterval: (run, ms) => setInterval(gated(run), ms),
    clearTimeout: (id) => clearTimeout(id),
    clearInterval: (id) => clearInterval(id),
  })
  onTestFinished(() => void (isHeld = false))
  const queryFn = vi.fn(throwFailure)
  observe(client, { queryKey: ['retried'], queryFn })
  const polled = observe(client, {
    queryKey: ['polled'],
    queryFn,
    initialData: 1,
    staleTime: 100,
    refetchInterval: 100,
  })
  client.setQueryData(queryKey, 1)
  await pass(10 * minutes)
  expect(queryFn).toHaveBeenCalledOnce()
  expect(polled.listener).not.toHaveBeenCalled()
  expect(client.getQueryData(queryKey)).toBe(1)
})

test('shouldThrowError takes a flag or a function', () => {
  const isFailure = (error: Error) => error === failure
  expect([undefined, true, isFailure].map((option) => shouldThrowError(option, [failure]))).toEqual(
    [false, true, true],
  )
})
